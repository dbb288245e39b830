-- Mends, renames and formats the open program with Neovim's own commands, and prints what it meets.

local function say(...)
  io.stdout:write(table.concat({ ... }), "\n")
end

local function wait_for(what, has_come)
  assert(vim.wait(20000, has_come, 10), "no " .. what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function changed_by(command)
  local before = text()
  command()
  wait_for("change", function() return text() ~= before end)
end

local function ask(method, params)
  params = vim.tbl_extend("error", vim.lsp.util.make_position_params(), params)
  local _, response = next(assert(vim.lsp.buf_request_sync(0, method, params, 20000)))
  return response
end

local function drive()
  wait_for("diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local found = vim.diagnostic.get(0)[1]
  local line = vim.fn.getline(found.lnum + 1)
  say("diagnostic: ", found.code, " on `", line:sub(found.col + 1, found.end_col), "`: ", found.message)

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.ui.select = function(actions, options, choose)
    say("fix: ", (options.format_item(actions[1])))
    choose(actions[1])
  end
  changed_by(vim.lsp.buf.code_action)
  wait_for("end of the diagnostic", function() return #vim.diagnostic.get(0) == 0 end)

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  say("hover: ", ask("textDocument/hover", {}).result.contents.value)
  say("refused: ", ask("textDocument/rename", { newName = "while" }).error.message)
  changed_by(function() vim.lsp.buf.rename("soma") end)
  changed_by(vim.lsp.buf.format or vim.lsp.buf.formatting)
  vim.cmd("silent write")
  say("saved with ", #vim.diagnostic.get(0), " diagnostics")
end

local has_passed, fault = pcall(drive)
if not has_passed then
  say(fault)
end
vim.cmd(has_passed and "quitall!" or "cquit!")
