-- The generated rows of these files. DuckDB writes them, so that the reader meets another program's Parquet.
CREATE TABLE t AS SELECT * FROM (VALUES
  (1, TIMESTAMP '2024-03-25 09:15:00.25', 'Tür klemmt', ['door', 'hinge'], {'city': 'Ulm'}, 9.50),
  (2, TIMESTAMP '2024-03-26 00:00:00', 'Lid off', [], NULL, NULL)) v(id, created, review, tags, shop, price);
COPY t TO 'snappy.parquet' (COMPRESSION snappy);
COPY t TO 'zstd.parquet' (COMPRESSION zstd, PARQUET_VERSION v2);
COPY t TO 'gzip.parquet' (COMPRESSION gzip);
COPY t TO 'lz4_raw.parquet' (COMPRESSION lz4_raw);
COPY (SELECT 'a' AS text, repeat('x', 50000) AS filler FROM range(6000)) TO 'repeated.parquet' (COMPRESSION zstd);
