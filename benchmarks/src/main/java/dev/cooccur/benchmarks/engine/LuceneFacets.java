package dev.cooccur.benchmarks.engine;

import dev.cooccur.index.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.document.LongField;
import org.apache.lucene.facet.FacetsCollectorManager;
import org.apache.lucene.facet.LabelAndValue;
import org.apache.lucene.facet.StringDocValuesReaderState;
import org.apache.lucene.facet.StringValueFacetCounts;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.IOUtils;

/**
 * Lucene at its best for this job: one memory-mapped segment, so that it needs no global ordinals, and the facet
 * counter that turns to a hash map when hits are few. Its query cache is off, as the engine has none.
 */
final class LuceneFacets implements Contender, AutoCloseable {
    private static final String TERMS = "terms";
    private static final String TIME = "time";
    private static final int BUFFER_MEGABYTES = 512;

    private final Directory directory;
    private final DirectoryReader reader;
    private final IndexSearcher searcher;
    private final StringDocValuesReaderState state;

    LuceneFacets(PlainIndex index, Path folder) throws IOException {
        directory = new MMapDirectory(folder);
        IndexWriterConfig config = new IndexWriterConfig().setRAMBufferSizeMB(BUFFER_MEGABYTES);
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (int i = 0; i < index.times.length; i++) {
                Document document = new Document();
                document.add(new LongField(TIME, index.times[i], Field.Store.NO));
                index.termsOf(i).forEach(term -> document.add(new KeywordField(TERMS, term, Field.Store.NO)));
                writer.addDocument(document);
            }
            writer.forceMerge(1);
        }
        reader = DirectoryReader.open(directory);
        searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        state = new StringDocValuesReaderState(reader, TERMS);
    }

    @Override
    public List<Counted> top(Question question) {
        try {
            StringValueFacetCounts counts =
                    new StringValueFacetCounts(state, searcher.search(query(question), new FacetsCollectorManager()));
            List<Counted> top = new ArrayList<>(K);
            for (LabelAndValue entry :
                    counts.getTopChildren(K + question.named().size(), TERMS).labelValues) {
                if (top.size() < K && !question.named().contains(entry.label)) {
                    top.add(new Counted(entry.label, entry.value.longValue()));
                }
            }
            return top;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(reader, directory);
    }

    private static Query query(Question question) {
        BooleanQuery.Builder terms = new BooleanQuery.Builder();
        for (String term : question.terms()) {
            terms.add(new TermQuery(new Term(TERMS, term)), question.any() ? Occur.SHOULD : Occur.FILTER);
        }
        Window window = question.window();
        if (window.equals(Window.ALL_TIME)) {
            return terms.build();
        }
        return new BooleanQuery.Builder()
                .add(terms.build(), Occur.FILTER)
                .add(LongField.newRangeQuery(TIME, window.from(), window.to() - 1), Occur.FILTER)
                .build();
    }
}
