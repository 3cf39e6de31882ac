#include "Cli/Trace.h"

#include "Cli/Numbers.h"
#include "Graph/Snapshot.h"

namespace inkbell::cli {

Trace::Trace(const PendingFile& destination)
    : name_(destination.name()), file_(destination.temporaryPath(), std::ios::binary) {
    file_ << "t,x,y,pressure,speed,direction,angular_speed,circling,grain\n";
}

void Trace::add(double seconds, const Snapshot& snapshot) {
    if (snapshot.serial == serial_)
        return;
    serial_ = snapshot.serial;
    const StrokeState& pen = snapshot.stroke;
    file_ << formatNumber(rounded(seconds, 6));
    for (const float value : {pen.x, pen.y, pen.pressure, pen.speed, pen.direction, pen.angularSpeed, pen.circling})
        file_ << ',' << formatNumber(rounded(value, 5));
    file_ << ',' << snapshot.walk.grain + 1 << '\n';
}

void Trace::finish() {
    file_.close();
    if (!file_)
        throw FileError(name_, "cannot be written; the disk may be full");
}

} // namespace inkbell::cli
