using System.IO.Compression;
using Preford.Formats;
using Preford.Search.Documents;
using Preford.Studies;
using Preford.Tests.Cli;
using Preford.Tests.Judges.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Judges;

public sealed class NoJudgmentsTests : CommandTest
{
    // Embedding takes nearly all of the time, so only one passage in so many is indexed.
    private const int Thinning = 8;

    [Fact]
    public async Task Documents_and_a_models_recorded_grades_lead_to_a_fusion_that_beats_RRF_by_peoples_judgments()
    {
        string queries = RealData.Path("corpora/dl19-pool/queries.tsv"), people = RealData.Path("corpora/dl19-pool/qrels.txt");
        string documents = Folder.PathOf("documents"), index = Folder.PathOf("index"), runs = Folder.PathOf("runs");
        string judged = Folder.PathOf("judged.qrels"), model = Folder.PathOf("model.json");
        Folder.Write("documents/corpus.jsonl", string.Join('\n', Passages().Where((_, line) => line % Thinning == 0)));

        // The server sees only texts, as a model would.
        Judgments recorded =
            JudgmentFiles.Read(RealData.Path("judges/dl19/gpt4o-graded.qrels"), null, TestContext.Current.CancellationToken);
        var queryOf = File.ReadLines(queries).Select(line => line.Split('\t'))
            .ToDictionary(cells => cells[1].Trim(), cells => cells[0]);
        var itemsOf = DocumentFolder.Read(documents, Assert.Fail, TestContext.Current.CancellationToken)
            .ToLookup(document => document.Body, document => document.Id);
        await using var server = ChatServer.Of(call =>
            itemsOf[call["document"]].Max(item => SimulatedJudge.GradeOf(recorded, queryOf[call["query"]], item)));

        ToolRun.Of("index", documents, "-o", index, "--embed").Succeeded();
        ToolRun.Of("search", index, "--queries", queries, "-o", runs).Succeeded();
        ToolRun judge =
            ToolRun.Of(["judge", runs, "--queries", queries, "--documents", documents, .. server.Flags, "-o", judged, "--json"]);
        ToolRun learn = ToolRun.Of("learn", runs, "--qrels", judged, "-o", model, "--audit", people, "--json");

        Assert.Equal(server.Calls.Count, judge.Number("asked"));
        Assert.InRange(server.Calls.Count, 1000, 30 * 43);
        Assert.True(learn.Json("judgedBy", "modelLabelled").GetBoolean());

        // With every query audited, this is the held-out gain by people's judgments alone.
        Assert.Equal(43, learn.Number("audited", "queries"));
        Assert.True(learn.Number("audited", "difference") > 0, learn.Json("audited").ToString());
        Assert.True(ByPeople("--model", model) > ByPeople("--method", "rrf"));

        double ByPeople(params string[] fusion)
        {
            string fused = Folder.PathOf("fused.run");
            ToolRun.Of(["fuse", runs, .. fusion, "-o", fused]).Succeeded();
            return RunFiles.Read(fused).Evaluate(JudgmentFiles.Read(people))["fused", "ndcg@10"].Mean;
        }
    }

    private static string[] Passages()
    {
        using var text = new StreamReader(
            new GZipStream(File.OpenRead(RealData.Path("corpora/dl19-pool/corpus.jsonl.gz")), CompressionMode.Decompress));
        return text.ReadToEnd().Split('\n');
    }
}
