// A Lua 5.4 script over a C binding.
#include <fmt/format.h>

#include <array>
#include <fstream>
#include <lua.hpp>
#include <stdexcept>

#include "node.hpp"

namespace bench {
namespace {

using Handle = std::shared_ptr<Node>;

// Lua's API hands out userdata without its type.
Handle& node_at(lua_State* lua, int index) { return *static_cast<Handle*>(luaL_checkudata(lua, index, "Node")); }

int make_node(lua_State* lua) {
  const auto id = static_cast<unsigned>(luaL_checkinteger(lua, 1));
  new (lua_newuserdatauv(lua, sizeof(Handle), 0)) Handle(std::make_shared<Node>(id));
  luaL_setmetatable(lua, "Node");
  return 1;
}

template <auto Call>
int without_result(lua_State* lua) {
  Call(node_at(lua, 1), lua);
  return 0;
}

void set_name(Handle& node, lua_State* lua) { node->set_name(luaL_checkstring(lua, 2)); }
void set_weight(Handle& node, lua_State* lua) { node->set_weight(luaL_checknumber(lua, 2)); }
void set_enabled(Handle& node, lua_State* lua) { node->set_enabled(lua_toboolean(lua, 2) != 0); }
void set_peer(Handle& node, lua_State* lua) { node->set_peer(node_at(lua, 2)); }
void start(Handle& node, lua_State* /*lua*/) { node->start(); }
void collect(Handle& node, lua_State* /*lua*/) { std::destroy_at(&node); }

constexpr std::array<luaL_Reg, 7> methods{{{"set_name", &without_result<set_name>},
                                           {"set_weight", &without_result<set_weight>},
                                           {"set_enabled", &without_result<set_enabled>},
                                           {"set_peer", &without_result<set_peer>},
                                           {"start", &without_result<start>},
                                           {"__gc", &without_result<collect>},
                                           {nullptr, nullptr}}};

void write_script(const std::filesystem::path& folder, std::size_t count) {
  std::ofstream file(folder / "nodes.lua");
  file << "local o\n";
  for (std::size_t i = 0; i < count; ++i) {
    file << fmt::format(
        "o = Node({0})\no:set_name(\"node number {0}\")\no:set_weight(3.5)\no:set_enabled(true)\n{1}o:start()\n"
        "n{0} = o\n",
        i, i > 0 ? fmt::format("o:set_peer(n{})\n", i / 2) : "");
  }
}

Build prepare(const std::filesystem::path& folder, std::size_t /*count*/) {
  return [file = folder / "nodes.lua"] {
    std::unique_ptr<lua_State, void (*)(lua_State*)> state(luaL_newstate(), &lua_close);
    lua_State* lua = state.get();
    luaL_newmetatable(lua, "Node");
    luaL_setfuncs(lua, methods.data(), 0);
    lua_pushvalue(lua, -1);
    lua_setfield(lua, -2, "__index");
    lua_register(lua, "Node", &make_node);
    if (luaL_dofile(lua, file.c_str()) != LUA_OK) throw std::runtime_error(lua_tostring(lua, -1));
    return hold(std::move(state));
  };
}

}  // namespace

void add_lua(Loaders& loaders) { loaders["nodes/lua"] = {&write_script, &prepare}; }

}  // namespace bench
