-- Edits app.boot with the keys of the manual's set-up, and writes what it sees to seen.json.
local seen = {}
local press = vim.api.nvim_input

-- The session is a coroutine, so that Neovim's own loop takes the keys and the answers.
local function wait_for(what, condition)
  local thread = coroutine.running()
  for _ = 1, 3000 do
    vim.defer_fn(function() coroutine.resume(thread) end, 10)
    coroutine.yield()
    if condition() then return end
  end
  error("waited in vain for " .. what)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

local function go_to(pattern)
  assert(vim.fn.search(pattern, "cw") > 0, pattern)
end

local function floating_window()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then return window end
  end
end

local function session()
  vim.o.completeopt = "menuone"
  press(":edit app.boot<CR>")
  wait_for("diagnostics", function() return #vim.diagnostic.get(0) > 0 end)
  seen.diagnostics = vim.tbl_map(function(found)
    return { found.code, vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col) }
  end, vim.diagnostic.get(0))

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  go_to("sise")
  press("gra")
  wait_for("the quick fix", function() return #vim.diagnostic.get(0) == 0 end)
  seen.fixed = vim.fn.getline(".")

  go_to("size")
  press("K")
  wait_for("hover", floating_window)
  seen.hover = text_of(vim.api.nvim_win_get_buf(floating_window()))
  vim.api.nvim_win_close(floating_window(), true)

  go_to("^end")
  press("Owith peer reference <C-x><C-o>")
  wait_for("the menu", function() return vim.fn.pumvisible() == 1 end)
  seen.menu = vim.tbl_map(function(item) return item.word end, vim.fn.complete_info().items)
  press("<C-y><Esc>")
  wait_for("normal mode", function() return vim.fn.mode() == "n" end)

  press("gQ")
  wait_for("formatting", function() return vim.fn.getline(3) == "configure Leaf mine" end)
  seen.formatted = text_of(0)

  go_to([[reference \zs]])
  press("gd")
  wait_for("the definition", function() return vim.fn.expand("%:t") ~= "app.boot" end)
  seen.definition = { vim.fn.expand("%:t"), vim.fn.expand("<cword>") }
end

coroutine.wrap(function()
  local finished, failure = xpcall(session, debug.traceback)
  seen.failure = not finished and failure or nil
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
  vim.cmd("qall!")
end)()
