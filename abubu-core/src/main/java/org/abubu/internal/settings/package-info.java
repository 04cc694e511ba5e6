/** The parameters and presets that a scenario offers, and the values that one run gives them. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.settings;
