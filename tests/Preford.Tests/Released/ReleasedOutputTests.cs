using System.Text.Json;
using Preford.Tests.Reproduction.Manuals;
using Preford.Tests.Support;

namespace Preford.Tests.Released;

/// <summary>Runs the commands, for their JSON, and for the names that are only checked once a command runs.</summary>
public sealed class ReleasedOutputTests : IDisposable
{
    private const string Judged = "samples/data/runs --qrels samples/data/qrels.txt";

    private const string Formulas = "rrf combsum blend combmnz combgmnz combanz combmax combmin combmed isr log-isr logn-isr rbc "
        + "borda condorcet copeland wrrf wsum wmnz mixed wborda wcondorcet wcopeland";

    private const string TrainedMethods = "posfuse probfuse segfuse slidefuse mapfuse bayesfuse";

    private const string Measures = "official set all_trec runid num_q num_ret num_rel num_rel_ret map gm_map Rprec bpref "
        + "recip_rank iprec_at_recall P relstring recall infAP gm_bpref Rprec_mult utility 11pt_avg binG G ndcg ndcg_rel Rndcg "
        + "ndcg_cut map_cut relative_P success set_P set_relative_P set_recall set_map set_F num_nonrel_judged_ret rbp "
        + "rbp_resid unj";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_released_key_of_every_command_is_printed_with_its_type()
    {
        TinyManuals.Python(_folder);
        TinyManuals.Postgres(_folder);
        _folder.Write("tied.csv", "winner,loser\na,b\nb,c\nc,a\n");
        string[] lines =
        [
            $"learn {Judged} --folds 2 --all",
            $"learn {Judged} --folds 0 --contexts samples/data/contexts.csv -o temp/model.json",
            $"learn {Judged} --folds 2 --learner hedge",
            $"learn {Judged} --folds 2 --learner weights",
            $"learn {Judged} --folds 2 --learner weights --for elasticsearch",
            $"learn {Judged} --folds 2 --learner weights --for opensearch",
            $"learn {Judged} --folds 2 --learner weights --for qdrant",
            $"learn {Judged} --folds 2 --method wsum",
            $"learn {Judged} --folds 2 --method probfuse",
            "learn samples/data/runs --pairs samples/data/pairs.csv --folds 2",
            "learn samples/data/runs --clicks samples/data/clicks.jsonl --folds 2",
            $"eval {Judged} --per-query",
            "eval samples/data/runs/title.run --qrels samples/data/qrels.txt --per-query "
                + "-m ndcg,ndcg_exp@5,map,mrr,precision@5,recall@5,success@5,rprec,bpref,rbp,judged@5",
            $"compare {Judged} --all-pairs",
            $"compare {Judged} --test randomization --draws 1000",
            $"compare {Judged} --test sign",
            $"compare {Judged} --test tukey",
            "explain samples/data/runs --model temp/model.json --query q001",
            $"simulate {Judged} --folds 2 --impressions 100",
            $"simulate {Judged} --folds 0 --impressions 100 --learner hedge -o temp/clicked.json",
            "order samples/votes/lunch.soi --intervals",
            "order samples/votes/lunch.soi --feedback samples/votes/my-pairs.csv",
            "order samples/votes/matches.csv --method greedy",
            "order temp/tied.csv",
            "index samples/notes -o temp/index",
            "search temp/index pool --deadline 300",
            "reproduce ordering --graphs 2",
            "reproduce metasearch --python temp/python --postgres temp/postgres",
        ];

        ReleaseRecord.AssertKept(
            "json.txt",
            [
                .. lines.SelectMany(line => ReleaseRecord.KeysOf(JsonElement.Parse(Run($"{line} --json")))
                    .Select(key => line + ReleaseRecord.Separator + key)),
            ]);
    }

    [Fact]
    public void Every_released_name_of_a_method_a_normalisation_and_a_measure_is_taken()
    {
        string[] lines =
        [
            .. Each(Formulas, "fuse samples/data/runs --depth 5 --method"),
            .. Each($"{Formulas} {TrainedMethods}", $"learn {Judged} --depth 3 --folds 0 -o - --method"),
            .. Each("min-max max sum z-score rank borda dbsf", "fuse samples/data/runs --depth 5 --method combsum --norm"),
            .. Each("additive hedge weights", $"learn {Judged} --depth 3 --folds 0 -o - --learner"),
            .. Each("online hedge", $"simulate {Judged} --impressions 10 --folds 0 -o - --learner"),
            .. Each(Measures, "trec-eval samples/data/qrels.txt samples/data/runs/title.run -q -m"),
        ];

        Assert.All(lines, line => Assert.NotEmpty(Run(line)));

        static IEnumerable<string> Each(string names, string line) => names.Split(' ').Select(name => $"{line} {name}");
    }

    private string Run(string line) => ToolRun.Of(
    [
        .. line.Split(' ').Select(word => word.Split('/', 2) switch
        {
            ["samples", _] => Repository.PathOf(word),
            ["temp", string name] => _folder.PathOf(name),
            _ => word,
        }),
    ]).Succeeded().Output;
}
