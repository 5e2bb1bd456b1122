# Opens a database, and writes to it singly and in a batch.
configure leveldb::WriteBatch batch
  call Put pear 2
  call Delete plum
end
configure leveldb::DB db
  construct options: { create_if_missing: true, compression: kNoCompression, env: configure leveldb::Env::Default end }
  construct path: fruit.db
  call Put { sync: true } apple 1
  call Put {} plum 3
  call Write {} reference batch
  call print apple
  call print pear
  call print plum
end
