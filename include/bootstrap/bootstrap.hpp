// The whole library: register classes in a Registry, then load files into a Context.
#pragma once

#include <bootstrap/application.hpp>
#include <bootstrap/configurable.hpp>
#include <bootstrap/context.hpp>
#include <bootstrap/error.hpp>
#include <bootstrap/options.hpp>
#include <bootstrap/program.hpp>
#include <bootstrap/registry.hpp>
#include <bootstrap/traits.hpp>
