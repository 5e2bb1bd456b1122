#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <bootstrap/bootstrap.hpp>

#include "shape.hpp"

namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string plugin(const std::string& kind) { return PLUGIN_FOLDER "/libplugin_" + kind + PLUGIN_SUFFIX; }

bootstrap::Registry host() {
  bootstrap::Registry registry;
  registry.add<Shape>().members<&Shape::name>();
  registry.add<Canvas>();
  registry.add_enum<Colour::red, Colour::blue>();
  return registry;
}

bootstrap::Context load(const bootstrap::Registry& registry, std::string_view text) {
  return bootstrap::Context{registry}.load(bootstrap::parse(text));
}

std::string refusal(bootstrap::Registry& registry, const std::string& path) {
  try {
    registry.load_plugin(path);
  } catch (const bootstrap::Error& error) {
    EXPECT_EQ(error.diagnostics().at(0).code, "plugin");
    return error.what();
  }
  return "it was loaded";
}

bool knows(const bootstrap::Registry& registry, const std::string& type) {
  return bootstrap::Context{registry}.check(bootstrap::parse("configure " + type + " end")).empty();
}

TEST(Plugin, ItsClassGoesWhereTheHostWantsItsBase) {
  const bootstrap::Context app =
      load(host().load_plugin(plugin("good")),
           "configure Canvas canvas with Shape configure Circle circle with Colour blue end end "
           "let name reference circle.name");
  EXPECT_EQ(app.get<Canvas>("canvas")->shape->name(), "blue circle");
  EXPECT_EQ(app.get<Shape>("circle").get(), app.get<Canvas>("canvas")->shape.get());
  EXPECT_EQ(app.value<std::string>("name"), "blue circle");
}

TEST(Plugin, LoadingTwiceIsHarmless) {
  bootstrap::Registry registry = host();
  registry.load_plugin(plugin("good")).load_plugin(PLUGIN_FOLDER "/./libplugin_good" PLUGIN_SUFFIX);
  EXPECT_TRUE(knows(registry, "Circle"));
  EXPECT_TRUE(knows(host().load_plugin(plugin("good")), "Circle"));
}

TEST(Plugin, EachRefusalNamesItsCauseAndLeavesTheRegistryAsItWas) {
  bootstrap::Registry registry = host();
  EXPECT_THAT(refusal(registry, plugin("absent")),
              AllOf(HasSubstr("libplugin_absent" PLUGIN_SUFFIX), HasSubstr("o such file")));
  EXPECT_THAT(refusal(registry, ""), HasSubstr("cannot load"));
  EXPECT_THAT(refusal(registry, plugin("empty")), HasSubstr("no entry point"));
  EXPECT_THAT(refusal(registry, plugin("outdated")), AllOf(HasSubstr("another version"), HasSubstr("0.0.1")));
  EXPECT_THAT(refusal(registry, plugin("clash")), AllOf(HasSubstr("'Canvas'"), HasSubstr("Impostor")));
  EXPECT_THAT(refusal(registry, plugin("throwing")), HasSubstr("no licence"));
  EXPECT_THAT(refusal(registry, plugin("throwing")), HasSubstr("no licence"));
  EXPECT_FALSE(knows(registry, "Harmless"));
  EXPECT_TRUE(knows(registry, "Canvas"));
}

TEST(Plugin, AnotherClassOfTheSameCppNameIsAClash) {
  bootstrap::Registry registry = host();
  registry.load_plugin(plugin("good"));
  EXPECT_THAT(refusal(registry, plugin("namesake")), HasSubstr("'Circle' is registered already"));
}

TEST(Plugin, WhatItMadeOutlivesTheContextAndTheRegistry) {
  std::shared_ptr<Shape> shape;
  std::exception_ptr thrown;
  {
    const bootstrap::Registry registry = host().load_plugin(plugin("good"));
    shape = load(registry, "configure Canvas canvas with Shape configure Circle end end").get<Canvas>("canvas")->shape;
    try {
      load(registry, "configure Circle call refuse end");
    } catch (const std::nested_exception& error) {
      thrown = error.nested_ptr();
    }
  }
  const std::weak_ptr<Shape> weak = shape;
  EXPECT_EQ(shape->name(), "red circle");
  shape.reset();
  EXPECT_TRUE(weak.expired());
  ASSERT_TRUE(thrown);
  EXPECT_THAT([&] { std::rethrow_exception(thrown); },
              testing::ThrowsMessage<std::runtime_error>("refused by the red circle"));
}

TEST(Plugin, AWeakPointerAndAnErrorOutliveItsLoad) {
  std::weak_ptr<Shape> to_load;
  std::weak_ptr<Shape> to_object;
  std::exception_ptr error;
  {
    const bootstrap::Registry registry = host().load_plugin(plugin("good"));
    const bootstrap::Context app = load(registry, "configure Canvas canvas with Shape configure Circle circle end end");
    to_load = app.get<Shape>("circle");
    to_object = app.get<Canvas>("canvas")->shape;
    try {
      load(registry, "configure Circle call refuse end");
    } catch (...) {
      error = std::current_exception();
    }
  }
  EXPECT_TRUE(to_load.expired());
  EXPECT_TRUE(to_object.expired());
  ASSERT_TRUE(error);
  EXPECT_THAT([&] { std::rethrow_exception(error); },
              testing::ThrowsMessage<bootstrap::Error>(HasSubstr("refused by the red circle")));
}

}  // namespace
