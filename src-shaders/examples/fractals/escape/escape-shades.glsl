// A shade is what the palette looks up for one sample. These values mark samples that have no shade.
const float INSIDE = -1e30, PENDING = 1e30;

// The ways to choose a shade.
const int CONTINUOUS = 0, PAPER = 1, BANDS = 2, CLASS = 3;

// How far apart the classes lie on the palette.
const float CLASS_STEP = 0.45;
