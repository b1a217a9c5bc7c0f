// roadcast's ns-3 federate: version 3 of MOSAIC's protocol for network federates, for ad hoc broadcasts.
#include "network.h"
#include "wire.h"

#include <ns3/map-scheduler.h>

#include <csignal>
#include <cstdio>

namespace roadcast {

constexpr int kProtocolVersion = 3;
// Our addition to SendWifiMessage: the 802.1D user priority, which picks the access category.
constexpr int kUserPriorityField = 100;
// Our addition to ADVANCE_TIME: nobody will react to a reception, so there is no need to stop at one.
constexpr int kUnheededField = 100;
// What the length field of an OFDM frame can hold, less the MAC's own bytes.
constexpr int64_t kMaxPayloadBytes = 4095 - 38;

enum Command {
  kInit = 1, kShutDown = 2, kSuccess = 3, kNextEvent = 4, kAdvanceTime = 5, kEnd = 6, kPreempted = 7,
  kAddNode = 10, kUpdateNode = 11, kRemoveNode = 12, kConfigureRadio = 20, kSend = 21, kReceive = 22,
};

// Stock ns-3 has no call to run one event or to tell the time of the next. This scheduler gives both.
class SteppingScheduler : public MapScheduler {
public:
  static inline SteppingScheduler* instance = nullptr;

  static TypeId GetTypeId() {
    static const TypeId type = TypeId("roadcast::SteppingScheduler").SetParent<MapScheduler>().AddConstructor<SteppingScheduler>();
    return type;
  }

  SteppingScheduler() { instance = this; }

  Event RemoveNext() override {
    Simulator::Stop();
    return MapScheduler::RemoveNext();
  }
};

class Federate {
public:
  explicit Federate(const Options& options)
      : m_events(options.port), m_commands(0), m_network(options, [this](const Reception& each) { Report(each); }) {}

  void Run() {
    Connect();
    for (int64_t command; (command = m_commands.Read().Integer(1)) != kShutDown;) {
      const Incoming body = m_commands.Read();
      if (command == kAdvanceTime) {
        m_stopsAtReceptions = m_isPreemptive && !body.HasInteger(kUnheededField);
        Advance(body.Integer(1));
      } else {
        Schedule(body.Integer(1), ActionFor(command, body));
        m_commands.Write(Outgoing().Integer(1, kSuccess));
      }
    }
  }

private:
  void Connect() {
    std::printf("OutPort=%d\n", m_events.Port());
    std::fflush(stdout);
    m_events.Accept();
    Announce(kInit, Outgoing().Integer(1, m_commands.Port()));
    m_events.Flush();
    m_commands.Accept();
    if (m_commands.Read().Integer(1) != kInit) throw std::runtime_error("expected INIT as the first command");
    const Incoming init = m_commands.Read();
    if (!init.HasInteger(3) || init.Integer(3) != kProtocolVersion) throw std::runtime_error("expected protocol version 3");
    m_isPreemptive = init.Integer(4) != 0;
    m_commands.Write(Outgoing().Integer(1, kSuccess));
  }

  static Vector PositionIn(const Incoming& message, int firstField) {
    return {message.Double(firstField), message.Double(firstField + 1), message.Double(firstField + 2)};
  }

  std::function<void()> ActionFor(int64_t command, const Incoming& body) {
    switch (command) {
    case kAddNode:
      return [this, id = body.Integer(3), position = PositionIn(body, 4)] { m_network.Add(id, position); };
    case kUpdateNode: {
      std::vector<std::pair<int64_t, Vector>> moves;
      for (const Incoming& node : body.Repeated(2)) moves.emplace_back(node.Integer(1), PositionIn(node, 2));
      return [this, moves] {
        for (const auto& [id, position] : moves) m_network.Move(id, position);
      };
    }
    case kRemoveNode:
      return [this, id = body.Integer(2)] { m_network.Remove(id); };
    case kConfigureRadio: {
      const int64_t id = body.Integer(3);
      if (body.Integer(4) == 0) return [this, id] { m_network.TurnOff(id); };
      if (body.Integer(4) != 1) throw std::runtime_error("a node has one radio at most");
      const Incoming radio = body.Nested(5);
      return [this, id, channel = radio.Integer(6), powerMw = radio.Double(4)] { m_network.TurnOn(id, channel, powerMw); };
    }
    case kSend: {
      const int64_t bytes = body.Integer(5);
      if (bytes < 0 || bytes > kMaxPayloadBytes) throw std::runtime_error(std::to_string(bytes) + " bytes fit into no frame");
      const int64_t priority = body.HasInteger(kUserPriorityField) ? body.Integer(kUserPriorityField) & 7 : 0;
      return [this, id = body.Integer(2), message = body.Integer(4), bytes, priority] {
        m_network.Broadcast(id, message, bytes, priority);
      };
    }
    default:
      throw std::runtime_error("command " + std::to_string(command) + " is not one of an ad hoc network");
    }
  }

  static void Schedule(int64_t timeNs, const std::function<void()>& action) {
    if (timeNs < Simulator::Now().GetNanoSeconds()) throw std::runtime_error("a command is stamped in the past");
    Simulator::Schedule(NanoSeconds(timeNs) - Simulator::Now(), [action] { action(); });
  }

  // Pre-emptive, it goes no further than the first reception, to which an app may react. It names its next event in
  // either mode, so that a host can leave it alone while the air is quiet.
  void Advance(int64_t grantedNs) {
    const SteppingScheduler& queue = *SteppingScheduler::instance;
    m_limitNs = grantedNs;
    while (!queue.IsEmpty() && int64_t(queue.PeekNext().key.m_ts) <= m_limitNs) Simulator::Run();
    if (!queue.IsEmpty()) Announce(kNextEvent, Outgoing().Integer(1, queue.PeekNext().key.m_ts));
    Announce(m_limitNs < grantedNs ? kPreempted : kEnd, Outgoing().Integer(1, Simulator::Now().GetNanoSeconds()));
    m_events.Flush();
  }

  void Report(const Reception& reception) {
    const int64_t nowNs = Simulator::Now().GetNanoSeconds();
    if (m_stopsAtReceptions) m_limitNs = nowNs;
    Announce(kReceive, Outgoing().Integer(1, nowNs).Integer(2, reception.node).Integer(3, reception.channel)
                           .Integer(4, reception.message).Float(5, reception.signalDbm));
  }

  void Announce(Command command, const Outgoing& body) {
    m_events.Write(Outgoing().Integer(1, command));
    m_events.Write(body);
  }

  Channel m_events;
  Channel m_commands;
  Network m_network;
  bool m_isPreemptive = false;
  bool m_stopsAtReceptions = false;
  int64_t m_limitNs = 0;
};

} // namespace roadcast

int main(int count, char** arguments) {
  using namespace roadcast;
  std::signal(SIGPIPE, SIG_IGN);
  int exitCode = 0;
  try {
    const Options options = ParseOptions(count, arguments);
    ObjectFactory scheduler;
    scheduler.SetTypeId(SteppingScheduler::GetTypeId());
    Simulator::SetScheduler(scheduler);
    Federate(options).Run();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "Error: %s\n", error.what());
    exitCode = 1;
  }
  // Nothing is left to write, and taking thousands of nodes apart would only cost time.
  std::_Exit(exitCode);
}
