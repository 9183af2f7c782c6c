/** What the server and the extension say to each other beyond LSP. */

import { NotificationType, RequestType } from "vscode-languageclient";

export const LANGUAGE = "ll1";

/** What the server is told of. Not every scheme: the old side of a diff would add its problems to the list. */
export const DOCUMENTS = ["file", "untitled", "vscode-vfs"].map((scheme) => ({ scheme, language: LANGUAGE }));

export type GrammarClass = "ll1" | "lr0" | "slr1" | "lalr1" | "lr1" | "precedence";

export interface Status {
  uri: string;
  version: number;
  ll1: boolean;
  problems: number;
  notation: string;
  /** Null until they are computed. A null for one class means that the server gave up on it. */
  classes: Record<GrammarClass, boolean | null> | null;
}

export const StatusNotification = new NotificationType<Status>("ll1/status");

export const GenerateRequest = new RequestType<
  { uri: string; language: "python" | "c"; tree: "parse" | "syntax" },
  { text: string },
  void
>("ll1/generate");

export const ImportRequest = new RequestType<{ name: string; text: string }, { text: string; notes: string[] }, void>(
  "ll1/import",
);

/** Names a code action for one version of a file. */
export interface Ticket {
  stamp: number;
}

interface ViewParameters {
  uri: string;
  view: string;
  options: Record<string, string>;
}

export const ViewRequest = new RequestType<
  ViewParameters & { thorough: boolean },
  { html: string; complete: boolean; fix: Ticket | null },
  void
>("ll1/view");

export const TableTextRequest = new RequestType<ViewParameters & { form: string }, { text: string }, void>(
  "ll1/tableText",
);

/** The server's command that carries out a ticket, unless the file has changed. */
export const APPLY_COMMAND = "ll1.apply";

/** The server's own command. Its argument is a document's URI. */
export const FIX_COMMAND = "ll1.fix";
