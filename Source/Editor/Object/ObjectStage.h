#pragma once

#include "Editor/Controls/Chip.h"
#include "Editor/Frame/Stage.h"
#include "Editor/Object/ModePlot.h"

namespace inkbell::editor {

class ObjectStage : public Stage {
public:
    explicit ObjectStage(Session& session);

    void refresh() override;

private:
    void layOut() override { plot_.setBounds(picture()); }
    void paintSide(juce::Graphics& g) override;

    Session& session_;
    std::optional<PatchModel> model_;
    juce::String modelName_;
    juce::String facts_;
    ModePlot plot_;
    juce::OwnedArray<Chip> tiles_;
    Chip load_{"Load a measured model", "Load the modes of a real object from a .sy file", Chip::Shape::boxed,
               Icon::open};
};

} // namespace inkbell::editor
