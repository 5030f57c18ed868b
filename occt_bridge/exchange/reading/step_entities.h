#pragma once

#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>

namespace scallop::exchange {

// Visits the entities of one kind in the model that the reader has loaded.
template <class Entity, class Visit>
void forEach(const STEPControl_Reader& reader, Visit visit) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  for (int index = 1; index <= model->NbEntities(); ++index) {
    if (const auto entity = Handle(Entity)::DownCast(model->Value(index))) visit(entity);
  }
}

}  // namespace scallop::exchange
