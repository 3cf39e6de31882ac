#pragma once

#include "Engines/Modal/ModalModel.h"

namespace inkbell {

// The physics behind computedModel(). Patches name these by id, so what they return must not change.
// The comments say where the contact points run from and to.

ModalModel stringModel();     ///< slightly stiff; from near the bridge to the middle
ModalModel freeBarModel();    ///< steel; from the end to the middle
ModalModel marimbaModel();    ///< wood, undercut to 1 : 4 : 10; from beside the middle to the end
ModalModel plateModel();      ///< simply supported; from near a corner to the centre
ModalModel membraneModel();   ///< a round drum head; from near the rim to the centre
ModalModel tubeModel();       ///< an orchestral chime; from the cap to the middle
ModalModel churchBellModel(); ///< with a minor third; from the sound bow to the shoulder
ModalModel glassModel();      ///< a wine glass; from the rim down and round the bowl

} // namespace inkbell
