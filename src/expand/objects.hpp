#pragma once

#include <deque>

#include "expand/control.hpp"
#include "expand/joint_source.hpp"

namespace bootstrap::detail {

// Makes the definition of each object. Where its class is a define, that takes a use: the cursor goes through the body,
// whose last object gets the name and the items from the place of use.
//
// Each function returns the definition that it has made, if any.
class ObjectExpander {
 public:
  struct Parts {
    Drafts& drafts;
    ValueExpander& values;
    Frames& frames;
    Control& control;
    Defines& defines;
    VisibleNames& names;
    NameTable& table;
    const FileStack& files;
    OverrideIndex& overrides;
    Storage& storage;
    Report& report;
    std::function<NodeId(std::uint32_t slot)> node_of_slot;
  };

  explicit ObjectExpander(const Parts& parts) : load_(parts), joint_(parts.storage) {}

  // The cursor is at its `construct`.
  Definition* object(OpenFile& file);
  // The same for an `extend`.
  Definition* extension(OpenFile& file);

  // The file of the innermost use's define, or null.
  [[nodiscard]] OpenFile* body_file() const { return depth_ > 0 ? innermost_->define->file : nullptr; }
  // For a `takes`, a `fallback` and the `end` of a define, which the cursor has just passed.
  Definition* parameter(OpenFile& file, const Command& takes);
  Definition* fallback(const OpenFile& file, const Command& command);
  Definition* end_use(OpenFile& file);

  // Each node that is made inside a use is a part of that.
  void note_part(NodeId node) {
    if (depth_ > 0) parts_.push_back(node);
  }

  void abandon() { depth_ = 0; }

 private:
  struct Use {
    const Define* define = nullptr;
    Definition site;  // as it is written
    GivenName name;
    Span name_span;            // in the source of the result
    NodeId* object = nullptr;  // where its file notes the node
    bool is_result = false;    // of the use around it
    NodeId result = no_node;
    std::vector<std::uint32_t> arguments;
    std::vector<const Setting*> set_parameters;
    std::vector<PropertySetting> settings;  // that are left for the result
    std::size_t next_parameter = 0;
    std::size_t first_part = 0;
    std::size_t outer_defines = 0;
    // What the define's file was at.
    const Command* command = nullptr;
    std::uint32_t next_object = 0;
    bool autowires = false;
  };

  Definition* composed_object(OpenFile& file, std::span<const Command> run, const Command* bind);
  void begin_use(const Define& define, OpenFile& file, std::span<const Command> run, const GivenName& name,
                 bool is_result);
  void take_parameter_settings(Use& use);
  Definition* give(const OpenFile& file, const Definition& from, std::uint32_t index);
  void note_nested(const Operand& value);
  std::vector<PropertySetting> finish_result(const OpenFile& file, GivenName& own);
  void merge(Use& use);
  void take_options(const GivenName& name, std::vector<PropertySetting> settings);

  Parts load_;
  JointSource joint_;
  std::deque<Use> uses_;  // the first `depth_` are open, and the others lend their memory
  std::size_t depth_ = 0;
  Use* innermost_ = nullptr;
  std::unordered_map<NodeId, std::vector<PropertySetting>> applied_;
  std::vector<NodeId> parts_;  // of the open uses
};

}  // namespace bootstrap::detail
