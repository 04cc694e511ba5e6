/** The parameters and presets that a scenario offers, and the values that one run gives them. */
@NullMarked
package org.abubu.internal.settings;

import org.jspecify.annotations.NullMarked;
