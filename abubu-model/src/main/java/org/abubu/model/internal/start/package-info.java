/** Works out a run's starting values, and folds the current parameters into its equations. */
@org.jspecify.annotations.NullMarked
package org.abubu.model.internal.start;
