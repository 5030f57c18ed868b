#include "occt_bridge/exchange/exchange_scope.h"

#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <UnitsMethods.hxx>

#include <string>

namespace scallop::exchange {
namespace {

std::mutex& translatorMutex() {
  static std::mutex mutex;
  return mutex;
}

}  // namespace

ExchangeScope::ExchangeScope() : lock_(translatorMutex()) {
  silencePrinters();
  // The settings exist only once their controller has started.
  STEPCAFControl_Controller::Init();

  undo_.emplace_back([unit = UnitsMethods::GetCasCadeLengthUnit()] { UnitsMethods::SetCasCadeLengthUnit(unit); });
  UnitsMethods::SetCasCadeLengthUnit(1.0);
  set("xstep.cascade.unit", "MM");
  set("read.precision.mode", "File");
  set("read.stepcaf.subshapes.name", "Off");
  set("write.precision.mode", "Average");
  set("write.surfacecurve.mode", "On");
  set("write.step.unit", "MM");
  set("write.step.schema", "AP214IS");
  set("write.step.assembly", "Off");
  set("write.step.product.name", "Part");
}

ExchangeScope::~ExchangeScope() {
  for (auto undo = undo_.rbegin(); undo != undo_.rend(); ++undo) (*undo)();
}

// Taking the printers off the messenger would crash a host thread that is printing through it.
void ExchangeScope::silencePrinters() {
  for (const Handle(Message_Printer) & printer : Message::DefaultMessenger()->Printers()) {
    undo_.emplace_back([printer, level = printer->GetTraceLevel()] { printer->SetTraceLevel(level); });
    printer->SetTraceLevel(static_cast<Message_Gravity>(Message_Fail + 1));
  }
}

void ExchangeScope::set(const char* setting, const char* value) {
  undo_.emplace_back([setting, before = std::string(Interface_Static::CVal(setting))] {
    Interface_Static::SetCVal(setting, before.c_str());
  });
  Interface_Static::SetCVal(setting, value);
}

}  // namespace scallop::exchange
