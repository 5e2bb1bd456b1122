// The life cycle, the documents' changes, and the diagnostics that follow from them.
#include "lsp/server.hpp"

#include <algorithm>
#include <bootstrap/detail/version.hpp>
#include <chrono>
#include <iostream>
#include <set>

#include "lsp/requests.hpp"
#include "lsp/uri.hpp"
#include "lsp/workspace.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace bootstrap::detail::lsp {
namespace {

std::optional<std::string> local_path(const Json& uri) {
  return uri.is_string() ? path_of_uri(uri.get_ref<const std::string&>()) : std::nullopt;
}

// Of an array of workspace folders, those that are on this machine.
std::vector<std::string> local_folders(const Json& folders) {
  std::vector<std::string> paths;
  if (!folders.is_array()) return paths;
  for (const Json& folder : folders) {
    if (auto path = local_path(member(folder, {"uri"}))) paths.push_back(std::move(*path));
  }
  return paths;
}

class Server {
 public:
  Server(Channel& channel, const Vocabulary& vocabulary) : channel_(channel), workspace_(vocabulary) {}

  bool run() {
    while (!has_exited_) {
      Channel::Received received = channel_.receive();
      if (received.kind == Channel::Received::Kind::end) break;
      handle(std::move(received));
    }
    return stage_ == Stage::shut_down;
  }

 private:
  enum class Stage : std::uint8_t { starting, serving, shut_down };

  void send(Json message) {
    message["jsonrpc"] = "2.0";
    channel_.send(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

  void handle(Channel::Received received) {
    std::optional<Json> id = Json();  // a notification has none, and gets no answer
    const auto refuse = [&](Refusal::Reason reason, const char* message) {
      if (id) return send({{"id", *id}, {"error", {{"code", reason}, {"message", message}}}});
      std::cerr << "lsp: a notification was dropped: " << printable(message) << '\n';
    };
    try {
      if (received.kind == Channel::Received::Kind::bad_header) {
        throw Refusal(Refusal::parse_error, "the header has no usable Content-Length");
      }
      dispatch(parse_message(std::move(received.body)), id);
    } catch (const Refusal& refusal) {
      refuse(refusal.reason, refusal.what());
    } catch (const std::exception& error) {
      refuse(Refusal::internal_error, error.what());
    }
    // Where checks are slow, edits that are waiting already are taken together.
    if (stage_ != Stage::serving || has_exited_ || (is_slow_ && channel_.has_input())) return;
    id.reset();
    try {
      publish();
    } catch (const std::exception& error) {
      refuse(Refusal::internal_error, error.what());
    }
  }

  void dispatch(const Json& message, std::optional<Json>& id) {
    const Json& method = member(message, {"method"});
    if (method.is_null() && (message.contains("result") || message.contains("error"))) return;
    if (const Json& given = member(message, {"id"}); given.is_string() || given.is_number()) {
      id = given;
    } else if (message.contains("id")) {
      throw Refusal(Refusal::invalid_request, "'id' must be a number or a string");
    } else if (method.is_string()) {
      id.reset();
    }
    if (!method.is_string()) throw Refusal(Refusal::invalid_request, "a message is an object with a 'method'");
    const auto& name = method.get_ref<const std::string&>();
    if (!id) return take_notification(name, member(message, {"params"}));
    Json response{{"id", *id}};
    response["result"] = answer_request(name, member(message, {"params"}));
    send(std::move(response));
  }

  Json answer_request(const std::string& method, const Json& params) {
    if (stage_ == Stage::shut_down) throw Refusal(Refusal::invalid_request, "the server has been shut down");
    if (method == "initialize") return initialize(params);
    if (stage_ == Stage::starting) throw Refusal(Refusal::not_initialized, "'initialize' must come first");
    publish();
    if (method == "shutdown") {
      stage_ = Stage::shut_down;
      return nullptr;
    }
    if (method == "workspace/executeCommand") {
      send({{"id", ++requests_sent_}, {"method", "workspace/applyEdit"}, {"params", edit_of_command(params)}});
      return nullptr;
    }
    return answer(method, params, workspace_, abilities_);
  }

  Json initialize(const Json& params) {
    if (stage_ == Stage::serving) throw Refusal(Refusal::invalid_request, "'initialize' may come only once");
    if (!params.is_object()) throw Refusal(Refusal::invalid_params, "'params' must be an object");
    abilities_ = abilities_in(member(params, {"capabilities"}));
    if (const auto root = local_path(member(params, {"rootUri"}))) workspace_.documents().set_folder(*root);
    workspace_.change_folders({}, local_folders(member(params, {"workspaceFolders"})));
    Json capabilities = request_capabilities(abilities_);
    constexpr int incremental = 2;
    capabilities["positionEncoding"] = "utf-16";
    capabilities["textDocumentSync"] = {{"openClose", true}, {"change", incremental}, {"save", true}};
    capabilities["workspace"]["workspaceFolders"] = {{"supported", true}, {"changeNotifications", true}};
    stage_ = Stage::serving;
    return {{"capabilities", capabilities},
            {"serverInfo", {{"name", "BootStrap"}, {"version", BOOTSTRAP_DETAIL_VERSION}}}};
  }

  // Any other notification, such as that of a save, only has the disk looked at again.
  void take_notification(const std::string& method, const Json& params) {
    has_exited_ = method == "exit";
    if (stage_ != Stage::serving) return;
    Documents& documents = workspace_.documents();
    if (method == "textDocument/didOpen") {
      const std::string& text = text_at(params, {"textDocument", "text"});
      note_change(documents.open(text_at(params, {"textDocument", "uri"}), text), params);
    } else if (method == "textDocument/didChange") {
      change(open_document(params), params);
    } else if (method == "textDocument/didClose") {
      const std::string uri = open_document(params).uri;
      documents.close(uri);
      awaited_.insert(uri);
    } else if (method == "workspace/didChangeWorkspaceFolders") {
      workspace_.change_folders(local_folders(member(params, {"event", "removed"})),
                                local_folders(member(params, {"event", "added"})));
    }
  }

  Document& open_document(const Json& params) {
    const std::string& uri = text_at(params, {"textDocument", "uri"});
    Document* document = workspace_.documents().find(uri);
    if (document == nullptr) throw Refusal(Refusal::invalid_params, quote(uri) + " is not open");
    return *document;
  }

  // All of the changes, or none.
  void change(Document& document, const Json& params) {
    const Json& changes = member(params, {"contentChanges"});
    if (!changes.is_array()) throw Refusal(Refusal::invalid_params, "'contentChanges' must be an array");
    std::vector<std::pair<std::optional<Range>, std::string_view>> edits;
    for (const Json& one : changes) {
      const bool is_whole = member(one, {"range"}).is_null();
      edits.emplace_back(is_whole ? std::nullopt : std::optional(range_at(one, "range")), text_at(one, {"text"}));
    }
    for (const auto& [range, text] : edits) workspace_.documents().edit(document, range, text);
    note_change(document, params);
  }

  void note_change(Document& document, const Json& params) {
    const Json& version = member(params, {"textDocument", "version"});
    document.version = version.is_number_integer() ? std::optional(version.get<std::int64_t>()) : std::nullopt;
    awaited_.insert(document.uri);
  }

  void publish() {
    const auto start = std::chrono::steady_clock::now();
    if (workspace_.refresh()) {
      is_slow_ = std::chrono::steady_clock::now() - start > std::chrono::milliseconds(50);
      note_differences(published_, workspace_.problems());
      note_differences(workspace_.problems(), published_);
      published_ = workspace_.problems();
    }
    // The empty ones go first: one file may have two spellings, and the client may take them for the same.
    std::vector<std::string> uris(awaited_.begin(), awaited_.end());
    awaited_.clear();
    std::stable_partition(uris.begin(), uris.end(),
                          [this](const std::string& uri) { return !published_.contains(uri); });
    for (const std::string& uri : uris) {
      Json params{{"uri", uri}, {"diagnostics", Json::array()}};
      if (const auto found = published_.find(uri); found != published_.end()) {
        for (const Problem& problem : found->second) params["diagnostics"].push_back(json_of(problem, abilities_));
      }
      const Document* document = workspace_.documents().find(uri);
      if (document != nullptr && document->version) params["version"] = *document->version;
      send({{"method", "textDocument/publishDiagnostics"}, {"params", std::move(params)}});
    }
  }

  void note_differences(const Problems& these, const Problems& those) {
    for (const auto& [uri, problems] : these) {
      if (const auto other = those.find(uri); other == those.end() || other->second != problems) awaited_.insert(uri);
    }
  }

  Channel& channel_;
  Workspace workspace_;
  Abilities abilities_;
  Stage stage_ = Stage::starting;
  bool has_exited_ = false;
  bool is_slow_ = false;
  std::int64_t requests_sent_ = 0;
  Problems published_;
  std::set<std::string> awaited_;  // the URIs whose diagnostics are due
};

}  // namespace

bool serve(Channel& channel, const Vocabulary& vocabulary) { return Server(channel, vocabulary).run(); }

}  // namespace bootstrap::detail::lsp
