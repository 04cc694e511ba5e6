/** Gives a ventricle fibres by a rule, from its inner and outer surfaces. */
@org.jspecify.annotations.NullMarked
package org.abubu.internal.geometry.fibres;
