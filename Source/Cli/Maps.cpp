#include "Cli/Maps.h"

#include "Cli/Numbers.h"
#include "Cli/Terminal.h"
#include "Files/FactoryPresets.h"
#include "Files/FitFile.h"
#include "Files/ModelFile.h"
#include "Files/Patch/Names.h"
#include "Files/PatchFile.h"
#include "Files/Paths.h"
#include "Files/PictureFile.h"
#include "Graph/ExampleNames.h"
#include "Graph/ObjectMap.h"
#include "Graph/SoundMap.h"
#include "Models/PresetMap/FactoryDrawings.h"

namespace inkbell::cli {
namespace {

bool exists(const std::string& file) {
    std::error_code ignored;
    return std::filesystem::exists(pathFromUtf8(file), ignored);
}

void protect(const std::string& input, const std::string& output) {
    if (output.empty())
        throw UsageError("-o", "the file's name is empty");
    std::error_code ignored;
    if (std::filesystem::equivalent(pathFromUtf8(input), pathFromUtf8(output), ignored))
        throw UsageError("-o", output + " is one of the inputs, and would be overwritten");
}

SharedSketch loadDrawing(const std::string& text) {
    if (SharedSketch drawing = factoryDrawing(lowerCase(text)))
        return drawing;
    return std::make_shared<const Sketch>(readPicture(pathFromUtf8(text), ProgressLine("Reading").callback()).sketch);
}

PatchModel loadObject(const std::string& text, int modes) {
    if (std::ranges::count(modelIds(), lowerCase(text)) > 0)
        return BuiltIn{lowerCase(text)};
    ProgressLine progress("Fitting");
    return std::make_shared<const ModalModel>(readOrFitModel(pathFromUtf8(text), {modes, progress.callback()}));
}

/// A file's name may itself hold an equals sign.
std::pair<std::string, std::string> splitExample(const std::string& text) {
    std::size_t equals = text.find('=');
    for (std::size_t next = equals; next != std::string::npos; next = text.find('=', next + 1))
        if (exists(text.substr(0, next)))
            equals = next;
    if (equals == std::string::npos || equals == 0 || equals + 1 == text.size())
        throw UsageError(text, "needs a picture and a model, as in mug.png=mug.wav");
    return {text.substr(0, equals), text.substr(equals + 1)};
}

ObjectPlan planOf(const MapArguments& arguments) {
    if (arguments.hidden != "32" && arguments.hidden != "128")
        throw UsageError("--hidden", inQuotes(arguments.hidden) + " is not 32 or 128");
    if (arguments.examples.size() > maxMapExamples)
        throw UsageError(arguments.examples[maxMapExamples],
                         "a map holds at most " + std::to_string(maxMapExamples) + " examples");
    ObjectPlan plan{
        {}, static_cast<int>(wholeArgument("--modes", arguments.modes, 1, maxMapModes)), std::stoi(arguments.hidden)};
    for (const std::string& text : arguments.examples) {
        const auto [picture, object] = splitExample(text);
        protect(picture, arguments.output);
        protect(object, arguments.output);
        const SharedSketch drawing = loadDrawing(picture);
        for (const ObjectExample& other : plan.examples)
            if (looksTheSame(other.drawing.get(), drawing.get()))
                throw FileError(picture, "is the same drawing as that of " + inQuotes(other.name) +
                                             ", so the two could not be told apart");
        const PatchModel model = loadObject(object, std::max(plan.modes, FitOptions().modes));
        plan.examples.push_back({freeExampleName(plan.examples, resolveModel(model)->name), drawing, model});
    }
    return plan;
}

} // namespace

void trainMap(const MapArguments& arguments) {
    ObjectPlan plan = planOf(arguments);
    Patch patch;
    patch.name = utf8FromPath(pathFromUtf8(arguments.output).stem());
    patch.sketch = plan.examples.front().drawing;
    ProgressLine progress("Training");
    patch.objectMap = trainObjectMap(std::move(plan), nullptr,
                                     [&](std::span<const float>, double share) { return progress.show(share); });
    if (!patch.objectMap)
        throw LoadCancelled(arguments.output);
    playDrawing(patch);
    for (const std::string& warning : writePatch(pathFromUtf8(arguments.output), patch))
        warn(warning);
}

void applyMap(const MapArguments& arguments) {
    protect(arguments.patch, arguments.output);
    protect(arguments.picture, arguments.output);
    const Patch* preset = findFactoryPreset(arguments.patch);
    const LoadedPatch loaded = preset != nullptr ? LoadedPatch{*preset, {}} : readPatch(pathFromUtf8(arguments.patch));
    if (!loaded.patch.objectMap)
        throw FileError(arguments.patch, "has no map of objects; `map train` makes one");
    const ObjectReading reading = loaded.patch.objectMap->read(loadDrawing(arguments.picture).get());
    writeModel(pathFromUtf8(arguments.output), modelOfCode(reading.code));
    for (const std::string& warning : loaded.warnings)
        warn(warning);
}

void showPicture(const std::string& picture, Patch& patch) {
    patch.sketch = loadDrawing(picture);
    if (patch.soundMap && patch.values.choice<PadPlay>(Param::padPlay) == PadPlay::drawing)
        return;
    if (!patch.objectMap)
        patch.objectMap = starterObjects();
    playDrawing(patch);
}

} // namespace inkbell::cli
