// The 802.11p network in ns-3: stations that come, move, broadcast and go.
#pragma once

#include "options.h"

#include <ns3/constant-position-mobility-model.h>
#include <ns3/flow-id-tag.h>
#include <ns3/propagation-delay-model.h>
#include <ns3/propagation-loss-model.h>
#include <ns3/simulator.h>
#include <ns3/socket.h>
#include <ns3/wave-mac-helper.h>
#include <ns3/wifi-80211p-helper.h>
#include <ns3/wifi-net-device.h>
#include <ns3/yans-wifi-helper.h>

#include <cmath>
#include <deque>
#include <functional>
#include <map>

namespace roadcast {

using namespace ns3;

struct Reception {
  int64_t node;
  int64_t channel;
  uint32_t message;
  double signalDbm;
};

class Network {
public:
  Network(const Options& options, std::function<void(const Reception&)> report) : m_report(std::move(report)) {
    for (auto model = options.lossModels.rbegin(); model != options.lossModels.rend(); ++model) {
      const auto loss = model->Create<PropagationLossModel>();
      loss->SetNext(m_loss);
      m_loss = loss;
    }
    m_delay = options.delayModel.Create<PropagationDelayModel>();
    m_qos = options.qos;
    const StringValue mode(options.mode);
    m_wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode", mode, "ControlMode", mode,
                                   "NonUnicastMode", mode);
    m_phy.SetErrorRateModel("ns3::NistErrorRateModel");
  }

  void Add(int64_t id, const Vector& position) {
    if (!m_nodes.emplace(id, Member{position, nullptr}).second)
      throw std::runtime_error("node " + std::to_string(id) + " was added twice");
  }

  void Move(int64_t id, const Vector& position) {
    Member& member = MemberOf(id);
    member.position = position;
    if (member.station) member.station->mobility->SetPosition(position);
  }

  void Remove(int64_t id) {
    TurnOff(id);
    m_nodes.erase(id);
  }

  void TurnOff(int64_t id) {
    Station* station = std::exchange(MemberOf(id).station, nullptr);
    if (station == nullptr) return;
    station->node = kNobody;
    station->parkedAt = Simulator::Now();
    m_media[station->channel].parked.push_back(station);
  }

  // A negative power keeps that of the configuration.
  void TurnOn(int64_t id, int64_t channel, double powerMw) {
    Member& member = MemberOf(id);
    if (member.station && member.station->channel != channel) TurnOff(id);
    if (!member.station) member.station = TakeStation(channel);
    Station& station = *member.station;
    station.node = id;
    station.mobility->SetPosition(member.position);
    const double powerDbm = powerMw < 0 ? station.usualPowerDbm : 10 * std::log10(std::max(powerMw, 1e-30));
    station.device->GetPhy()->SetTxPowerStart(powerDbm);
    station.device->GetPhy()->SetTxPowerEnd(powerDbm);
  }

  void Broadcast(int64_t id, uint32_t message, uint32_t bytes, uint8_t userPriority) {
    const Station* station = MemberOf(id).station;
    if (station == nullptr) return;
    const auto packet = Create<Packet>(bytes);
    packet->AddPacketTag(FlowIdTag(message));
    SocketPriorityTag priority;
    priority.SetPriority(userPriority);
    packet->AddPacketTag(priority);
    station->device->Send(packet, Mac48Address::GetBroadcast(), kGeoNetworkingEtherType);
  }

private:
  static constexpr int64_t kNobody = -1;
  static constexpr uint16_t kGeoNetworkingEtherType = 0x8947;

  struct Station {
    Network* network;
    int64_t channel;
    Ptr<WifiNetDevice> device;
    Ptr<MobilityModel> mobility;
    double usualPowerDbm;
    int64_t node = kNobody;
    double lastSignalDbm = 0;
    Time parkedAt{};

    void NoteSignal(Ptr<const Packet>, uint16_t, WifiTxVector, MpduInfo, SignalNoiseDbm levels, uint16_t) {
      lastSignalDbm = levels.signal;
    }

    bool Receive(Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&) {
      FlowIdTag tag;
      if (node != kNobody && packet->PeekPacketTag(tag)) network->m_report({node, channel, tag.GetFlowId(), lastSignalDbm});
      return true;
    }
  };

  struct Member {
    Vector position;
    Station* station;
  };

  // ns-3 cannot take a node off a channel. So one that has left stays, silent, until a newcomer takes it over.
  struct Medium {
    Ptr<YansWifiChannel> air;
    std::deque<Station*> parked;
  };

  Member& MemberOf(int64_t id) {
    const auto found = m_nodes.find(id);
    if (found == m_nodes.end()) throw std::runtime_error("there is no node " + std::to_string(id));
    return found->second;
  }

  Station* TakeStation(int64_t channel) {
    Medium& medium = m_media[channel];
    // By then its queue has drained or expired.
    if (!medium.parked.empty() && Simulator::Now() - medium.parked.front()->parkedAt >= Seconds(1)) {
      Station* station = medium.parked.front();
      medium.parked.pop_front();
      return station;
    }
    if (!medium.air) {
      medium.air = CreateObject<YansWifiChannel>();
      medium.air->SetPropagationLossModel(m_loss);
      medium.air->SetPropagationDelayModel(m_delay);
    }
    return CreateStation(channel, medium.air);
  }

  Station* CreateStation(int64_t channel, Ptr<YansWifiChannel> air) {
    const auto node = CreateObject<Node>();
    const auto mobility = CreateObject<ConstantPositionMobilityModel>();
    node->AggregateObject(mobility);
    m_phy.SetChannel(air);
    const NetDeviceContainer devices = m_qos ? m_wifi.Install(m_phy, QosWaveMacHelper::Default(), node)
                                             : m_wifi.Install(m_phy, NqosWaveMacHelper::Default(), node);
    const auto device = DynamicCast<WifiNetDevice>(devices.Get(0));
    // Its first frame may be due before the event that would do this.
    node->Initialize();
    Station* station = &m_stations.emplace_back(Station{this, channel, device, mobility, device->GetPhy()->GetTxPowerStart()});
    device->SetReceiveCallback(MakeCallback(&Station::Receive, station));
    device->GetPhy()->TraceConnectWithoutContext("MonitorSnifferRx", MakeCallback(&Station::NoteSignal, station));
    return station;
  }

  std::function<void(const Reception&)> m_report;
  Ptr<PropagationLossModel> m_loss;
  Ptr<PropagationDelayModel> m_delay;
  bool m_qos;
  Wifi80211pHelper m_wifi = Wifi80211pHelper::Default();
  YansWifiPhyHelper m_phy;
  std::map<int64_t, Member> m_nodes;
  std::map<int64_t, Medium> m_media;
  std::deque<Station> m_stations;
};

} // namespace roadcast
