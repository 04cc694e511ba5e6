/**
 * Reads and draws the flames of flam3's XML, which are known as genomes.
 *
 * <p>A {@code GenomeFile} holds each flame as a {@code FlameTag}, from which {@code GenomeReader} makes a {@code Genome}.
 * {@code GenomeRenderer} lets {@code GenomeWalkers} play the chaos game, and turns their sums into a picture.
 */
@NullMarked
package org.abubu.examples.fractals.genomes;

import org.jspecify.annotations.NullMarked;
