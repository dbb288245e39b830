use std::collections::BTreeSet;

use polyc::Locale;
use polyc_stages::cfg::Graph;
use polyc_stages::{Cfg, Stage, Tac};
use serde_json::{Value, json};

use crate::{checked, programs};

/// The blocks that can be reached from the entry without entering `avoided`.
fn reachable(graph: &Graph, avoided: Option<usize>) -> BTreeSet<usize> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![0];
    while let Some(block) = pending.pop() {
        if Some(block) != avoided && seen.insert(block) {
            pending
                .extend(graph.edges.iter().filter(|edge| edge.from == block).map(|edge| edge.to));
        }
    }
    seen
}

#[test]
fn blocks_and_loops_meet_their_definitions() {
    let mut loops = 0;
    for (job, mir) in programs() {
        for cfg in [&mir, &mir.clone().optimise()].map(|mir| Cfg::new(Tac::new(mir))) {
            for (function, graph) in cfg.tac.functions.iter().zip(&cfg.graphs) {
                let covered = graph.blocks.iter().flat_map(|block| block.instructions.clone());
                assert!(covered.eq(0..function.instructions.len()), "{}", job.name);
                for (index, instruction) in function.instructions.iter().enumerate() {
                    let Some(target) = instruction.target else { continue };
                    let from = graph.blocks.iter().position(|it| it.instructions.end == index + 1);
                    let to = graph.blocks.iter().rposition(|it| it.instructions.start == target);
                    let has_edge =
                        graph.edges.iter().any(|it| (Some(it.from), Some(it.to)) == (from, to));
                    assert!(has_edge, "{}", job.name);
                }

                let live = reachable(graph, None);
                for (index, block) in graph.blocks.iter().enumerate() {
                    assert_eq!(block.is_reachable, live.contains(&index), "{}", job.name);
                }
                // An edge is a back edge exactly if its head dominates its tail.
                for edge in graph.edges.iter().filter(|edge| live.contains(&edge.from)) {
                    let dominates = !reachable(graph, Some(edge.to)).contains(&edge.from);
                    assert_eq!(edge.is_back, dominates, "{}", job.name);
                }
                for each in &graph.loops {
                    let outside = reachable(graph, Some(each.header));
                    assert!(
                        each.blocks.iter().all(|block| !outside.contains(block)),
                        "{}",
                        job.name
                    );
                    loops += 1;
                }
            }
        }
    }
    assert!(loops > 300, "{loops}");
}

const SEARCH: &str = "\
fn find(int n) -> int {
    while n > 0 {
        if n == 3 { return n; }
        n = n - 1;
    }
    return 0;
    print(n);
}
print(find(5));";

#[test]
fn a_return_is_outside_its_loop_and_dead_code_is_marked() {
    let cfg = Cfg::new(Tac::new(&checked("a.pog", SEARCH)));
    let expected = "\
find(n):
  ENTRY → B1
  B1 (loop header) → B2, B5
      if n <= 0 goto B5
  B2 → B3, B4
      if n != 3 goto B4
  B3 → EXIT
      return n
  B4 → B1 (back edge)
      n = n - 1
      goto B1
  B5 → EXIT
      return 0
  B6 (unreachable) → EXIT
      print n
      return
  EXIT
  loop at B1: B1, B2, B4
";
    let text = cfg.text(Locale::English);
    assert!(text.starts_with(expected), "{text}");
    assert!(cfg.text(Locale::Portuguese).contains("laço em B1: B1, B2, B4"));

    let json: Value = serde_json::from_str(&cfg.json(Locale::Portuguese)).unwrap();
    let find = &json["functions"][0];
    assert_eq!(find["loops"], json!([{ "header": 1, "blocks": [1, 2, 4] }]));
    assert_eq!(find["edges"][2], json!({ "from": 1, "to": 5, "taken": true, "back": false }));
    assert_eq!(find["blocks"][3]["instructions"], json!([{ "text": "return n", "line": 3 }]));
}
