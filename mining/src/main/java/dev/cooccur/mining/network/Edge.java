package dev.cooccur.mining.network;

/** An undirected edge between two nodes, which are numbered from 0. Its weight is positive. */
record Edge(int a, int b, double weight) {}
