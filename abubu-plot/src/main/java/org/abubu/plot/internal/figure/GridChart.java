package org.abubu.plot.internal.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.abubu.plot.internal.Box;

/** Lettered panels in rows. All get the same room for data, and margins are shared along rows and columns. */
public final class GridChart extends Chart {
    public boolean lettered = true;

    private final List<Chart> charts;
    private final int columns;
    private final int rows;

    public GridChart(int columns, List<Chart> charts) {
        this.charts = charts;
        this.columns = Math.min(columns, charts.size());
        rows = (charts.size() + this.columns - 1) / this.columns;
    }

    @Override
    int panels() {
        return charts.stream().mapToInt(Chart::panels).sum();
    }

    /** Counts A to Z, then AA, AB and so on. */
    private static String letter(int index) {
        return (index < 26 ? "" : letter(index / 26 - 1)) + (char) ('A' + index % 26);
    }

    @Override
    ChartContent content(RenderContext context) {
        List<PanelLayout> panels = new ArrayList<>();
        for (Chart chart : charts) {
            panels.add(new PanelLayout(context, chart, chart.content(context), lettered ? letter(panels.size()) : ""));
        }
        return new Table(context, panels);
    }

    private final class Table implements ChartContent {
        private final List<PanelLayout> panels;
        private final int gap;
        private final boolean plain;
        private final Margins[] byColumn = new Margins[columns];
        private final Margins[] byRow = new Margins[rows];
        private int cellWidth;
        private int cellHeight;

        Table(RenderContext context, List<PanelLayout> panels) {
            this.panels = panels;
            gap = context.px(1);
            plain = context.plain();
        }

        @Override
        public double aspect() {
            return Double.NaN;
        }

        private void settle(Box area) {
            share(panels.stream().map(panel -> panel.start().max(panel.guess())).toList(), area);
            List<Margins> margins =
                    new ArrayList<>(panels.stream().map(PanelLayout::start).toList());
            for (int round = 0; round < PanelLayout.MOST_ROUNDS; round++) {
                List<Margins> before = List.copyOf(margins);
                for (int i = 0; i < panels.size(); i++) {
                    margins.set(i, margins.get(i).max(panels.get(i).needs(box(i, area), margins(i))));
                }
                share(margins, area);
                if (round > 0 && margins.equals(before)) {
                    break;
                }
            }
        }

        private void share(List<Margins> margins, Box area) {
            Arrays.fill(byColumn, Margins.NONE);
            Arrays.fill(byRow, Margins.NONE);
            for (int i = 0; i < margins.size(); i++) {
                byColumn[i % columns] = byColumn[i % columns].max(margins.get(i));
                byRow[i / columns] = byRow[i / columns].max(margins.get(i));
            }
            int across = Arrays.stream(byColumn).mapToInt(Margins::across).sum() + (columns - 1) * gap;
            int down = Arrays.stream(byRow).mapToInt(Margins::down).sum() + (rows - 1) * gap;
            cellWidth = Math.floorDiv(area.width() - across, columns);
            cellHeight = Math.floorDiv(area.height() - down, rows);
        }

        private Margins margins(int i) {
            Margins column = byColumn[i % columns];
            Margins row = byRow[i / columns];
            return new Margins(column.left(), row.top(), column.right(), row.bottom());
        }

        private Box box(int i, Box area) {
            int left = area.left();
            int top = area.top();
            for (int column = 0; column < i % columns; column++) {
                left += cellWidth + byColumn[column].across() + gap;
            }
            for (int row = 0; row < i / columns; row++) {
                top += cellHeight + byRow[row].down() + gap;
            }
            return new Box(
                    left,
                    top,
                    cellWidth + margins(i).across(),
                    cellHeight + margins(i).down());
        }

        @Override
        public Box wanted(Box room, int leastSide) {
            settle(room);
            // Panels with no fixed shape take the size of the panels that have a fixed shape.
            boolean shaped = panels.stream().anyMatch(PanelLayout::hasShape);
            int width = 1;
            int height = 1;
            for (PanelLayout panel : panels) {
                if (panel.hasShape() == shaped) {
                    Box wanted = panel.wanted(new Box(0, 0, cellWidth, cellHeight));
                    width = Math.max(width, wanted.width());
                    height = Math.max(height, wanted.height());
                }
            }
            return room.centred(
                    room.width() - columns * Math.max(0, cellWidth - width),
                    room.height() - rows * Math.max(0, cellHeight - height));
        }

        /** Returns the least unused room of a panel's column and row, so that letters stand in line both ways. */
        private Margins leastSlack(List<Margins> slacks, int i) {
            int left = Integer.MAX_VALUE;
            int top = Integer.MAX_VALUE;
            for (int other = 0; other < panels.size(); other++) {
                Margins own = slacks.get(other);
                left = other % columns == i % columns ? Math.min(left, own.left()) : left;
                top = other / columns == i / columns ? Math.min(top, own.top()) : top;
            }
            return new Margins(left, top, 0, 0);
        }

        @Override
        public Box draw(Box area) {
            settle(area);
            boolean cramped = plain || Math.min(cellWidth, cellHeight) < 2 * gap;
            List<Margins> slacks = cramped
                    ? List.of()
                    : panels.stream()
                            .map(panel -> panel.slack(new Box(0, 0, cellWidth, cellHeight)))
                            .toList();
            List<Box> data = new ArrayList<>();
            for (int i = 0; i < panels.size(); i++) {
                Box bare = new Box(
                        area.left() + i % columns * area.width() / columns,
                        area.top() + i / columns * area.height() / rows,
                        Math.max(1, area.width() / columns - 1),
                        Math.max(1, area.height() / rows - 1));
                data.add(
                        cramped
                                ? panels.get(i).drawBare(bare)
                                : panels.get(i).draw(box(i, area), margins(i), leastSlack(slacks, i)));
            }
            return data.get(0);
        }
    }
}
