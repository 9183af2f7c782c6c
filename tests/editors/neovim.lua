-- Works on the open grammar as a user would, and prints what Neovim holds after each step, as JSON.
local timeout = tonumber(vim.env.LL1_EDITOR_TIMEOUT_MS)

local function codes()
  return vim.tbl_map(function(diagnostic) return diagnostic.code end, vim.diagnostic.get(0))
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function await(what, condition)
  assert(vim.wait(timeout, condition, 20), "no " .. what)
end

local function popup()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), "\n")
    end
  end
end

function vim.ui.select(items, options, choose)
  for _, item in ipairs(items) do
    if vim.startswith(options.format_item(item), "Remove left recursion") then
      return choose(item)
    end
  end
end

local function work()
  local seen = {}
  await("diagnostic", function() return #codes() > 0 end)
  seen.before = codes()

  local first = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  seen.under_cursor = vim.fn.expand("<cword>")
  vim.lsp.buf.hover()
  await("hover", popup)
  seen.hover = popup()

  vim.lsp.buf.code_action()
  await("fix", function() return #codes() == 0 end)
  seen.fixed = text()
  return seen
end

local ok, result = pcall(work)
io.stdout:write(vim.json.encode(ok and result or { error = result }))
vim.cmd("qall!")
