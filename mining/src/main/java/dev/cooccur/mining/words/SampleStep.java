package dev.cooccur.mining.words;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.LanguageHint;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.DocList;
import dev.cooccur.mining.Step;
import java.util.ArrayList;
import java.util.List;

/** Takes the beginnings of up to {@code size} texts, evenly from all of an instance's documents. */
public record SampleStep(int size) implements Step<SampleStep.Sample> {
    public record Sample(List<String> texts) {}

    @Override
    public Sample run(IndexView view, Deadline deadline) {
        long documents = 0;
        for (Slice slice : view.slices(Window.ALL_TIME)) {
            documents += slice.size();
        }
        long stride = Math.max(1, (documents + size - 1) / size);
        List<String> texts = new ArrayList<>();
        long next = 0;
        for (Slice slice : view.slices(Window.ALL_TIME)) {
            deadline.check();
            DocList all = slice.documents().list();
            for (; next < all.size(); next += stride) {
                String text = slice.document(all.get((int) next)).text();
                if (text != null) {
                    texts.add(LanguageHint.beginning(text));
                }
            }
            next -= all.size();
        }
        return new Sample(texts);
    }

    @Override
    public Class<Sample> answerType() {
        return Sample.class;
    }
}
