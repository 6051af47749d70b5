"""A two-node Ray cluster on 127.0.0.1, which lives until its standard input ends.

It prints the environment that a driver needs. Each line of input then kills one tagging actor.
"""

import json
import os
import sys

from ray.cluster_utils import Cluster

NODE = {"num_cpus": 1, "node_ip_address": "127.0.0.1", "include_dashboard": False}


def kill_an_actor():
    import psutil  # Ray's own copy

    for process in psutil.Process().children(recursive=True):
        try:
            if "ray::MapWorker" in " ".join(process.cmdline()):
                process.kill()
                return True
        except psutil.NoSuchProcess:
            continue
    return False


cluster = Cluster()
try:
    nodes = [cluster.add_node(**NODE) for _ in range(2)]
    assert {node.node_ip_address for node in nodes} == {"127.0.0.1"}
    settings = {name: value for name, value in os.environ.items() if name.startswith("RAY_")}
    print(json.dumps({**settings, "RAY_ADDRESS": cluster.address}), flush=True)
    for _ in sys.stdin:
        print(json.dumps(kill_an_actor()), flush=True)
finally:
    cluster.shutdown()
