// Poco's logging channels count their own references and hide their destructors. They are wired with no lambda.
#include <Poco/AsyncChannel.h>
#include <Poco/FileChannel.h>
#include <Poco/FormattingChannel.h>
#include <Poco/Message.h>
#include <Poco/PatternFormatter.h>
#include <Poco/SplitterChannel.h>
#include <Poco/TemporaryFile.h>
#include <gtest/gtest.h>

#include <bootstrap/bootstrap.hpp>
#include <fstream>

// [counted]
template <std::derived_from<Poco::RefCountedObject> T>
struct bootstrap::counted_by<T> {
  using type = Poco::AutoPtr<T>;
};
// [/counted]

namespace {

bootstrap::Registry channels() {
  using namespace Poco;
  bootstrap::Registry registry;
  registry.add<Channel>().members<&Channel::setProperty, &Channel::open, &Channel::close, &Channel::log>();
  registry.add<FileChannel>().base<Channel>().constructor<const std::string&>();
  registry.add<SplitterChannel>().base<Channel>().members<&SplitterChannel::addChannel>();
  registry.add<AsyncChannel>().base<Channel>().members<&AsyncChannel::setChannel>();
  registry.add<FormattingChannel>()
      .base<Channel>()
      .constructor<Formatter::Ptr, Channel::Ptr>()
      .members<&FormattingChannel::getChannel>();
  registry.add<PatternFormatter>().base<Formatter>().constructor<const std::string&>();
  registry.add<Message>().constructor<const std::string&, const std::string&, Message::Priority>();
  registry.add_enum<Message::PRIO_WARNING, Message::PRIO_ERROR>();
  return registry;
}

constexpr std::string_view wiring = R"(
  let path unset
  configure FileChannel file construct reference path call set_property flush true end
  configure FormattingChannel formatted
    construct configure PatternFormatter construct "%s [%p] %t" end
    construct configure SplitterChannel with channel reference file end
  end
  configure AsyncChannel log
    with channel reference formatted
    call log configure Message construct shop construct started construct prio_warning end
    finally close
  end
  configure SplitterChannel raw with channel reference formatted.channel end
)";

TEST(Poco, ALoggingChainIsWiredAndReleased) {
  const Poco::TemporaryFile path;
  Poco::Channel::Ptr file;
  {
    const bootstrap::Context app =
        bootstrap::Context(channels()).load(bootstrap::parse(wiring), bootstrap::Options().set("path", path.path()));
    app.get<Poco::Channel>("log")->log(Poco::Message("shop", "sold out", Poco::Message::PRIO_ERROR));
    file.assign(app.get<Poco::Channel>("file").get(), true);
    EXPECT_EQ(file->referenceCount(), 3);
  }
  EXPECT_EQ(file->referenceCount(), 1);
  std::ifstream written(path.path());
  EXPECT_EQ(std::string(std::istreambuf_iterator<char>(written), {}),
            "shop [Warning] started\nshop [Error] sold out\n");
}

}  // namespace
