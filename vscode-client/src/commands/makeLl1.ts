import { ExecuteCommandRequest } from "vscode-languageclient";
import { FIX_COMMAND } from "../protocol";
import type { Server } from "../server";
import { activeGrammar } from "./register";

/** The server applies the edit and shows the steps. */
export async function makeLl1(server: Server): Promise<void> {
  const parameters = { command: FIX_COMMAND, arguments: [activeGrammar()] };
  await server.request("Making the grammar LL(1)", ExecuteCommandRequest.type, parameters);
}
