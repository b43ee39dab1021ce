package dev.cooccur.stores;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.streams.errors.ProcessorStateException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rocksdb.RocksDBException;
import org.rocksdb.Status;

class DamagedStoreExceptionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | Corruption | block checksum mismatch
            true  | IOError    | While open a file for random read: 000012.sst: No such file or directory
            true  | IOError    | While pread offset 0 len 4096: 000012.sst: Input/output error
            false | IOError    | While appending to file: 000013.sst: No space left on device
            false | IOError    | While open a file for appending: 000013.sst: Too many open files
            false | IOError    | While lock file: LOCK: Resource temporarily unavailable
            false | Busy       | Resource busy
            """)
    void onlyWhatARestoreWouldMendIsDamage(boolean damage, Status.Code code, String message) {
        RocksDBException failure = new RocksDBException(message, new Status(code, Status.SubCode.None, message));
        assertThat(DamagedStoreException.isCauseOf(new ProcessorStateException("wrapped", failure)))
                .isEqualTo(damage);
    }
}
