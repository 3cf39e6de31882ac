#include "Cli/Commands.h"
#include "Cli/Terminal.h"
#include "Files/FactoryPresets.h"
#include "Files/Json/JsonValue.h"

namespace inkbell::cli {

void listPresets(Style style) {
    JsonValue json = JsonValue::list();
    std::vector<std::vector<std::string>> table{{"NAME", "MODE", "CATEGORY", "DESCRIPTION"}};
    for (const Patch& preset : factoryPresets()) {
        const std::string mode(parameter(Param::mode).choices[preset.values.whole(Param::mode)]);
        JsonValue row = JsonValue::object();
        row.add("name", preset.name);
        row.add("mode", mode);
        row.add("category", preset.category);
        row.add("description", preset.description);
        json.add(std::move(row));
        table.push_back({preset.name, mode, preset.category, preset.description});
    }
    if (style == Style::json)
        print(json.text());
    else
        printTable(table);
}

} // namespace inkbell::cli
