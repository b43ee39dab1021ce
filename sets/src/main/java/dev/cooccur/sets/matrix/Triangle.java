package dev.cooccur.sets.matrix;

import java.util.Objects;

/** Numbers the cells above the diagonal of a square matrix, row by row. */
final class Triangle {
    private Triangle() {}

    static int cells(int size) {
        return rowStart(size, size);
    }

    /** Returns the number of cell {@code (row, row + 1)}. */
    static int rowStart(int size, int row) {
        return (int) (row * (2L * size - row - 1) / 2);
    }

    /** Returns the number of the cell for two different lists, given in either order. */
    static int cell(int size, int i, int j) {
        int row = Objects.checkIndex(Math.min(i, j), size);
        int column = Objects.checkIndex(Math.max(i, j), size);
        return rowStart(size, row) + column - row - 1;
    }
}
