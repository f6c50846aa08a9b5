# Flink's settings on the local cluster. The script adds ports and directories.
jobmanager.rpc.address: 127.0.0.1
jobmanager.bind-host: 127.0.0.1
taskmanager.host: 127.0.0.1
taskmanager.bind-host: 127.0.0.1
rest.address: 127.0.0.1
rest.bind-address: 127.0.0.1

parallelism.default: 2
# Either TaskManager can run the whole job while the other is down.
taskmanager.numberOfTaskSlots: 2
taskmanager.load-balance.mode: SLOTS
# A killed process is noticed after two refused heartbeats; a busy one is given time.
heartbeat.interval: 2s
heartbeat.timeout: 60s
pekko.ask.timeout: 60s

restart-strategy.type: exponential-delay
restart-strategy.exponential-delay.max-backoff: 5s
execution.checkpointing.externalized-checkpoint-retention: RETAIN_ON_CANCELLATION

# Flink's own scripts derive these from one size. The sums are the script's -Xmx and direct memory.
taskmanager.cpu.cores: 1
taskmanager.memory.framework.heap.size: 128m
taskmanager.memory.task.heap.size: 1408m
taskmanager.memory.framework.off-heap.size: 128m
taskmanager.memory.task.off-heap.size: 128m
taskmanager.memory.network.min: 64m
taskmanager.memory.network.max: 64m
taskmanager.memory.managed.size: 256m
taskmanager.memory.jvm-metaspace.size: 256m
taskmanager.memory.jvm-overhead.min: 192m
taskmanager.memory.jvm-overhead.max: 192m

metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.LoopbackReporterFactory
