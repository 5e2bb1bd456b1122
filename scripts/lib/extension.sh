# shellcheck shell=bash
# What the scripts need for the VS Code extension.

extension_folder=editors/vscode

# Installs the libraries and tools of the lock file into the extension's folder, unless they are there.
install_node_modules() (
  command -v npm >/dev/null || fail "the VS Code extension needs Node.js 18.19 or newer, with npm"
  cd "$extension_folder" || exit
  cmp -s package-lock.json node_modules/.installed && exit
  heading "Installing the npm packages of $extension_folder"
  npm ci --include=dev --no-audit --no-fund && cp package-lock.json node_modules/.installed
)

# extension_script NAME runs that script of package.json.
extension_script() { install_node_modules && (cd "$extension_folder" && npm run "$1"); }
