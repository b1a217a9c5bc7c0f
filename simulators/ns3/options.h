// The command line. Each argument is --NAME=VALUE, and ns-3 itself judges the attributes.
#pragma once

#include <ns3/config.h>
#include <ns3/object-factory.h>
#include <ns3/rng-seed-manager.h>
#include <ns3/string.h>

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace roadcast {

struct Options {
  // --port=N; 0 takes any free one.
  uint16_t port = 0;
  // --mode=OfdmRate6MbpsBW10MHz
  std::string mode = "OfdmRate6MbpsBW10MHz";
  // --qos=true gives EDCA, and --qos=false one DCF queue.
  bool qos = true;
  // --loss=TYPE, repeated for a chain, and --delay=TYPE. Each --attribute=NAME=VALUE belongs to the model before it.
  std::vector<ns3::ObjectFactory> lossModels;
  ns3::ObjectFactory delayModel{"ns3::ConstantSpeedPropagationDelayModel"};
};

inline std::pair<std::string, std::string> SplitAtEquals(const std::string& text) {
  const size_t at = text.find('=');
  if (at == std::string::npos) throw std::runtime_error("found \"" + text + "\", expected NAME=VALUE");
  return {text.substr(0, at), text.substr(at + 1)};
}

inline ns3::ObjectFactory ModelNamed(const std::string& name, const std::string& kind) {
  ns3::TypeId type;
  if (!ns3::TypeId::LookupByNameFailSafe(name, &type) || !type.IsChildOf(ns3::TypeId::LookupByName(kind)))
    throw std::runtime_error("this ns-3 has no " + kind + " named " + name);
  return ns3::ObjectFactory(name);
}

inline void SetAttribute(ns3::ObjectFactory* model, const std::string& setting) {
  if (model == nullptr) throw std::runtime_error("--attribute must follow --loss or --delay");
  const auto [name, value] = SplitAtEquals(setting);
  const std::string type = model->GetTypeId().GetName();
  ns3::TypeId::AttributeInformation attribute;
  if (!model->GetTypeId().LookupAttributeByName(name, &attribute))
    throw std::runtime_error(type + " has no attribute " + name);
  if (!attribute.checker->CreateValidValue(ns3::StringValue(value)))
    throw std::runtime_error(type + " does not take \"" + value + "\" for " + name);
  model->Set(name, ns3::StringValue(value));
}

// --default=ns3::TYPE::NAME=VALUE
inline void SetDefault(const std::string& setting) {
  const auto [name, value] = SplitAtEquals(setting);
  if (!ns3::Config::SetDefaultFailSafe(name, ns3::StringValue(value)))
    throw std::runtime_error("this ns-3 has no attribute " + name + " that takes \"" + value + "\"");
}

inline Options ParseOptions(int count, char** arguments) {
  Options options;
  ns3::ObjectFactory* lastModel = nullptr;
  for (int index = 1; index < count; index++) {
    const auto [name, value] = SplitAtEquals(arguments[index]);
    if (name == "--port") options.port = std::stoi(value);
    else if (name == "--run") ns3::RngSeedManager::SetRun(std::stoull(value));
    else if (name == "--mode") options.mode = value;
    else if (name == "--qos") options.qos = value == "true";
    else if (name == "--loss") lastModel = &options.lossModels.emplace_back(ModelNamed(value, "ns3::PropagationLossModel"));
    else if (name == "--delay") lastModel = &(options.delayModel = ModelNamed(value, "ns3::PropagationDelayModel"));
    else if (name == "--attribute") SetAttribute(lastModel, value);
    else if (name == "--default") SetDefault(value);
    else throw std::runtime_error("there is no option " + name);
  }
  if (options.lossModels.empty()) throw std::runtime_error("--loss is missing, expected a propagation loss model");
  return options;
}

} // namespace roadcast
