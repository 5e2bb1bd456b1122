-- Your own program, so that the editor knows your classes.
local command = { vim.env.BOOTSTRAP_PROGRAM or "bootstrap", "lsp" }

local client
vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = "*.boot",
  callback = function(event)
    local config = { name = "bootstrap", cmd = command, root_dir = vim.fn.getcwd() }
    vim.bo[event.buf].filetype = "boot"
    vim.bo[event.buf].commentstring = "# %s"
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc" -- Ctrl-X Ctrl-O completes
    if vim.lsp.start then
      vim.lsp.start(config)
    else -- Neovim 0.7
      client = client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end

    local function map(keys, action)
      vim.keymap.set("n", keys, function() action() end, { buffer = event.buf })
    end
    map("K", vim.lsp.buf.hover)
    map("gd", vim.lsp.buf.definition)
    map("gra", vim.lsp.buf.code_action)
    map("gQ", vim.lsp.buf.format or vim.lsp.buf.formatting)
  end,
})
