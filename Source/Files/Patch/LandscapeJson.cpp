#include "Files/Patch/PatchJson.h"

namespace inkbell {
namespace {

constexpr float leastRadius = 0.02f;
constexpr float greatestRadius = 0.5f;
constexpr float greatestHeight = 0.5f;
constexpr float greatestDeviation = 0.2f;

/// Wells, hills and uncertain regions are all round, and differ in what their `size` is called.
template <class Feature>
JsonValue featureToJson(const Feature& feature, std::string_view sizeKey, float size) {
    JsonValue json = JsonValue::object();
    json.add("x", feature.x);
    json.add("y", feature.y);
    json.add("radius", feature.radius);
    json.add(sizeKey, size);
    return json;
}

template <class Feature>
Feature featureFromJson(const JsonField& field, std::string_view sizeKey, float Feature::* size, float greatest) {
    Feature feature;
    feature.x = field.at("x").number(0.0f, 1.0f);
    feature.y = field.at("y").number(0.0f, 1.0f);
    if (const auto radius = field.find("radius"))
        feature.radius = radius->number(leastRadius, greatestRadius);
    if (const auto given = field.find(sizeKey))
        feature.*size = given->number(0.0f, greatest);
    return feature;
}

Bump wellFromJson(const JsonField& field, std::size_t place) {
    field.expectKeys({"x", "y", "radius", "depth", "source"});
    Bump well = featureFromJson(field, "depth", &Bump::height, greatestHeight);
    well.source = goalSourceFromJson(field, place);
    return well;
}

Bump hillFromJson(const JsonField& field, std::size_t /*place*/) {
    field.expectKeys({"x", "y", "radius", "height"});
    return featureFromJson(field, "height", &Bump::height, greatestHeight);
}

UncertainRegion regionFromJson(const JsonField& field, std::size_t /*place*/) {
    field.expectKeys({"x", "y", "radius", "deviation"});
    return featureFromJson(field, "deviation", &UncertainRegion::deviation, greatestDeviation);
}

template <class Feature, class Read>
void readList(const std::optional<JsonField>& list, std::size_t most, Read read, std::vector<Feature>& features) {
    if (!list)
        return;
    features.resize(list->length(0, most));
    for (std::size_t k = 0; k < features.size(); ++k)
        features[k] = read((*list)[k], k);
}

} // namespace

JsonValue landscapeToJson(const Landscape& landscape) {
    JsonValue wells = JsonValue::list();
    for (const Bump& well : landscape.wells) {
        JsonValue item = featureToJson(well, "depth", well.height);
        item.add("source", well.source + 1);
        wells.add(std::move(item));
    }
    JsonValue hills = JsonValue::list();
    for (const Bump& hill : landscape.hills)
        hills.add(featureToJson(hill, "height", hill.height));
    JsonValue regions = JsonValue::list();
    for (const UncertainRegion& region : landscape.uncertainRegions)
        regions.add(featureToJson(region, "deviation", region.deviation));
    JsonValue start = JsonValue::object();
    start.add("x", landscape.startX);
    start.add("y", landscape.startY);

    JsonValue json = JsonValue::object();
    json.add("wells", std::move(wells));
    json.add("hills", std::move(hills));
    json.add("uncertain", std::move(regions));
    json.add("start", std::move(start));
    return json;
}

Landscape landscapeFromJson(const JsonField& field) {
    field.expectKeys({"wells", "hills", "uncertain", "start"});
    Landscape landscape;
    readList(field.find("wells"), maxWells, wellFromJson, landscape.wells);
    readList(field.find("hills"), maxHills, hillFromJson, landscape.hills);
    readList(field.find("uncertain"), maxUncertainRegions, regionFromJson, landscape.uncertainRegions);
    if (const auto start = field.find("start")) {
        start->expectKeys({"x", "y"});
        landscape.startX = start->at("x").number(0.0f, 1.0f);
        landscape.startY = start->at("y").number(0.0f, 1.0f);
    }
    return landscape;
}

} // namespace inkbell
