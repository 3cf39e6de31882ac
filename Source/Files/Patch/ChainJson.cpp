#include "Files/Patch/PatchJson.h"

#include <limits>

namespace inkbell {
namespace {

constexpr float minPartialHz = 1;
constexpr float maxPartialHz = 100'000;

JsonValue editedToJson(const Chain& chain) {
    JsonValue grains = JsonValue::list();
    JsonValue transitions = JsonValue::list();
    const std::size_t count = chain.grains.size();
    for (std::size_t grain = 0; grain < count; ++grain) {
        JsonValue partials = JsonValue::list();
        for (const Partial& partial : chain.grains[grain])
            partials.add(JsonValue::listOf(std::array{partial.hz, partial.amplitude, partial.membership}));
        grains.add(std::move(partials));
        transitions.add(JsonValue::listOf(std::span(chain.transitions).subspan(grain * count, count)));
    }
    JsonValue json = JsonValue::object();
    json.add("grains", std::move(grains));
    json.add("transitions", std::move(transitions));
    return json;
}

Chain editedFromJson(const JsonField& field) {
    field.expectKeys({"grains", "transitions"});
    const JsonField grains = field.at("grains");
    const JsonField transitions = field.at("transitions");
    const std::size_t count = grains.length(1, maxChainGrains);
    transitions.length(count, count);

    Chain chain;
    for (std::size_t grain = 0; grain < count; ++grain) {
        const JsonField partials = grains[grain];
        auto& read = chain.grains.emplace_back(partials.length(1, maxGrainPartials));
        for (std::size_t k = 0; k < read.size(); ++k) {
            const JsonField partial = partials[k];
            partial.length(3, 3);
            read[k] = {partial[0].number(minPartialHz, maxPartialHz), partial[1].number(0.0f, 1.0f),
                       partial[2].number(0.0f, 1.0f)};
        }
        const JsonField row = transitions[grain];
        row.length(count, count);
        for (std::size_t next = 0; next < count; ++next)
            chain.transitions.push_back(row[next].number(0.0f, 1.0f));
    }
    return chain;
}

} // namespace

JsonValue chainToJson(const Patch& patch) {
    const ChainRecipe& recipe = patch.chainRecipe;
    JsonValue json = JsonValue::object();
    json.add("grains", recipe.grains);
    json.add("partials", recipe.partials);
    json.add("distribution", partialDistributionNames[static_cast<std::size_t>(recipe.distribution)]);
    json.add("snap", partialSnapNames[static_cast<std::size_t>(recipe.snap)]);
    json.add("low_hz", recipe.lowHz);
    json.add("high_hz", recipe.highHz);
    json.add("seed", recipe.seed);
    if (patch.editedChain)
        json.add("edited", editedToJson(*patch.editedChain));
    return json;
}

void chainFromJson(const JsonField& field, Patch& patch) {
    field.expectKeys({"grains", "partials", "distribution", "snap", "low_hz", "high_hz", "seed", "edited"});
    ChainRecipe& recipe = patch.chainRecipe;
    if (const auto grains = field.find("grains"))
        recipe.grains = static_cast<int>(grains->whole(1, maxChainGrains));
    if (const auto partials = field.find("partials"))
        recipe.partials = static_cast<int>(partials->whole(1, maxGrainPartials));
    if (const auto distribution = field.find("distribution"))
        recipe.distribution = static_cast<PartialDistribution>(distribution->choice(partialDistributionNames));
    if (const auto snap = field.find("snap"))
        recipe.snap = static_cast<PartialSnap>(snap->choice(partialSnapNames));
    if (const auto low = field.find("low_hz"))
        recipe.lowHz = low->number(minPartialHz, maxPartialHz);
    if (const auto high = field.find("high_hz"))
        recipe.highHz = high->number(minPartialHz, maxPartialHz);
    if (const auto seed = field.find("seed"))
        recipe.seed = static_cast<std::uint32_t>(seed->whole(0, std::numeric_limits<std::uint32_t>::max()));
    if (const auto edited = field.given("edited"))
        patch.editedChain = std::make_shared<const Chain>(editedFromJson(*edited));
}

} // namespace inkbell
