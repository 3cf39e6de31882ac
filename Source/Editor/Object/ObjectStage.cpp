#include "Editor/Object/ObjectStage.h"

#include "Engines/Modal/ComputedModels.h"

namespace inkbell::editor {
namespace {

constexpr int tilesTop = 104;
constexpr int tilesHeight = 318;

/// A computed model's name over its spectrum.
class ModelTile : public Chip {
public:
    explicit ModelTile(const ComputedModel& model)
        : Chip(utf8(model.name), "Play this computed model", Shape::boxed), model_(computedModel(model.id)) {}

    void paint(juce::Graphics& g) override {
        const juce::Colour shade = hueOf(EngineKind::modal);
        fillWell(g, getLocalBounds());
        if (isLit() || isHovered())
            drawOutline(g, getLocalBounds(), isLit() ? shade : colour::line);
        Box box = getLocalBounds().reduced(10, 7);
        drawLabel(g, getTitle(), box.removeFromTop(18), isLit() ? Type::value : Type::body,
                  isLit() ? colour::text : colour::dimText);

        const Area area = box.reduced(0, 3).toFloat();
        const PitchAxis axis{area.getX(), area.getRight(), 100, 20000};
        const std::vector<float>& gains = model_->gains.front();
        const float loudest = std::abs(std::ranges::max(gains, {}, [](float gain) { return std::abs(gain); }));
        g.setColour(shade.withAlpha(isLit() ? 0.9f : 0.5f));
        for (std::size_t mode = 0; mode < gains.size(); ++mode) {
            const float x = axis.xOf(static_cast<float>(model_->modes[mode].hz));
            const float height = area.getHeight() * std::sqrt(std::abs(gains[mode]) / loudest);
            if (x >= axis.left && x <= axis.right)
                g.fillRect(x, area.getBottom() - height, 1.2f, height);
        }
    }

private:
    std::shared_ptr<const ModalModel> model_;
};

} // namespace

ObjectStage::ObjectStage(Session& session)
    : Stage(EngineKind::modal, "Object",
            "Click to strike it, higher for harder · drop a .sy file to play a measured object"),
      session_(session), plot_(session) {
    addAndMakeVisible(plot_);
    const auto rows = static_cast<int>(computedModels().size() + 1) / 2;
    for (const ComputedModel& model : computedModels()) {
        const PatchModel choice = BuiltIn{std::string(model.id)};
        Chip* tile = tiles_.add(std::make_unique<ModelTile>(model));
        tile->litWhen = [this, choice] { return session_.patch().model == choice; };
        tile->onClick = [this, choice] { session_.edit([&](Patch& patch) { patch.model = choice; }); };
        addToSide(*tile, gridCell(sideRow(tilesTop, 0), tiles_.size() - 1, 2, (tilesHeight + 6) / rows - 6, 6));
    }
    load_.onClick = [this] { session_.chooseFile("Load a modal model", "*.sy"); };
    addToSide(load_, sideRow(tilesTop + tilesHeight + gutter, 30));
}

void ObjectStage::refresh() {
    if (!update(model_, std::optional(session_.patch().model)))
        return;
    const auto model = resolveModel(session_.patch().model);
    const auto table = std::make_shared<const ModeTable>(*model);
    modelName_ = utf8(model->name);
    facts_ = counted(static_cast<int>(model->modes.size()), "mode") + utf8(" · ") +
             counted(static_cast<int>(model->gains.size()), "contact point") + utf8(" · ") +
             juce::String(juce::roundToInt(table->pitchHz)) + " Hz";
    plot_.setDescription(modelName_ + ": " + facts_);
    plot_.show(table);
    side().repaint();
}

void ObjectStage::paintSide(juce::Graphics& g) {
    drawSideHeading(g, 0, "Model");
    drawLabel(g, modelName_, sideRow(headerHeight - 2, 30), Type::logo, hueOf(engine()));
    drawLabel(g, facts_, sideRow(headerHeight + 30, 18), Type::small, colour::dimText);
}

} // namespace inkbell::editor
