# It fits its classes only with the settings, the variable and the plugin that CMakeLists.txt gives.
let items unset
let cents unset

configure shop::Cart cart with items reference items end
configure bank::Account with cents reference cents end
configure Gift with from env SHOP_OWNER end
