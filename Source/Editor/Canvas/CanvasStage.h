#pragma once

#include "Editor/Frame/Stage.h"
#include "Editor/Session.h"

namespace inkbell::editor {

std::unique_ptr<Stage> makeCanvasStage(Session& session);

} // namespace inkbell::editor
