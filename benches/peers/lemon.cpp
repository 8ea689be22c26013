// lemon FILE: LEMON's network simplex on the neighbour graph. See timed_solve.rs for the interface.
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <vector>

struct Point {
    long side, position, demand, capacity;
};

static long solve(std::vector<Point> points) {
    std::sort(points.begin(), points.end(), [](auto& a, auto& b) { return a.position < b.position; });
    using Graph = lemon::SmartDigraph;
    Graph graph;
    Graph::ArcMap<long> lower(graph), upper(graph), cost(graph);
    auto connect = [&](Graph::Node from, Graph::Node to, long least, long most, long length) {
        auto arc = graph.addArc(from, to);
        lower[arc] = least, upper[arc] = most, cost[arc] = length;
    };
    auto hub = graph.addNode(), previous = hub;
    for (size_t rank = 0; rank < points.size(); rank++) {
        auto node = graph.addNode();
        auto& point = points[rank];
        connect(point.side ? node : hub, point.side ? hub : node, point.demand, point.capacity, 0);
        if (rank > 0) {
            long gap = point.position - points[rank - 1].position;
            connect(previous, node, 0, points.size(), gap);
            connect(node, previous, 0, points.size(), gap);
        }
        previous = node;
    }
    lemon::NetworkSimplex<Graph, long, long> simplex(graph);
    simplex.lowerMap(lower).upperMap(upper).costMap(cost);
    return simplex.run() == simplex.OPTIMAL ? simplex.totalCost() : -1;
}

int main(int, char** arguments) {
    std::ifstream file(arguments[1]);
    std::vector<Point> points;
    for (Point point; file >> point.side >> point.position >> point.demand >> point.capacity;) {
        points.push_back(point);
    }
    // The median of three runs, or one run if it is long.
    std::vector<double> times;
    long cost;
    do {
        auto started = std::chrono::steady_clock::now();
        cost = solve(points);
        times.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
    } while (times.size() < 3 && times[0] < 2);
    std::sort(times.begin(), times.end());
    std::printf("%ld %f\n", cost, times[times.size() / 2]);
}
