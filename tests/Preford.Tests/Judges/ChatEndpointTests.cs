using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Judges;

public sealed class ChatEndpointTests : JudgeCommandTest
{
    private const string Key = "sk-test-4f9a8b7c";

    // No other test reads this variable.
    static ChatEndpointTests() => Environment.SetEnvironmentVariable("PREFORD_LLM_KEY", Key);

    [Fact]
    public async Task A_request_has_the_form_of_the_API_and_the_judgments_name_the_model()
    {
        await using var server = ChatServer.Of(Grade);

        ToolRun run = Judge([.. server.Flags, "--per-query", "4", "--json"]).SucceededQuietly();

        Assert.Equal((12, 1200, 60), (run.Number("asked"), run.Number("inputTokens"), run.Number("outputTokens")));
        Assert.Equal(12, server.Calls.Count);
        Assert.All(server.Calls, call =>
        {
            Assert.Equal($"Bearer {Key}", call.Authorization);
            Assert.Equal(["messages", "model", "temperature"], call.Body.AsObject().Select(member => member.Key).Order());
            Assert.Equal(("gpt-4o", 0), ((string)call.Body["model"]!, (double)call.Body["temperature"]!));
            Assert.Equal(["system", "user"], call.Body["messages"]!.AsArray().Select(message => (string)message!["role"]!));
        });
        Assert.Equal(12, Judged.Length);
        Assert.All(
            Judged.Select(line => line.Split(' ')), f => Assert.Equal(("model:gpt-4o", $"{NumberOf(f[2]) % 4}"), (f[1], f[3])));
        Assert.DoesNotContain(Key, run.Output + File.ReadAllText(Journal), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_dry_run_asks_and_writes_nothing_and_foretells_the_questions()
    {
        await using var server = ChatServer.Of(Grade);
        string[] flags = [.. server.Flags, "--per-query", "7", "--json"];

        ToolRun dry = Judge([.. flags, "--dry-run"]).SucceededQuietly();

        Assert.Empty(server.Calls);
        Assert.False(File.Exists(Output) || File.Exists(Journal));
        Assert.Equal((0, 21), (dry.Number("asked"), dry.Number("expected", "questions")));
        Assert.Equal(21, Judge(flags).Number("asked"));
        double characters = server.Calls.Sum(call => call.System.Length + call.User.Length);
        Assert.InRange(characters / dry.Number("expected", "inputTokens"), 3.5, 4.5);
        Assert.Equal(0, Judge([.. flags, "--dry-run"]).Number("expected", "questions"));
    }

    [Fact]
    public async Task An_unreadable_answer_is_asked_once_more_and_is_then_missing_and_not_zero()
    {
        await using var server = ChatServer.Of(call => call["document"] switch
        {
            "text 0" => "It depends.",
            "text 9" when !call.User.Contains("could not be read", StringComparison.Ordinal) =>
                ChatServer.Completion("3", "length"),
            "text 8" => ChatServer.Error(400, "The prompt was filtered.", "content_filter"),
            _ => Grade(call),
        });

        ToolRun run = Judge([.. server.Flags, "--json"]).Warned("6 answers are missing");

        Assert.Equal((39, 6), (run.Number("asked"), run.Number("missing")));
        Assert.Equal(6, server.Calls.Count(call => call["document"] == "text 0"));
        Assert.DoesNotContain(Judged, line => line.Split(' ')[2] is "d0" or "d8");
        Assert.Contains("q1 model:gpt-4o d9 1", Judged);
        Assert.Equal(0, Judge([.. server.Flags, "--json"]).Number("asked"));
    }

    [Fact]
    public async Task Other_servers_ways_of_finishing_and_refusing_a_text_do_not_end_the_run()
    {
        await using var server = ChatServer.Of(call => call["document"] switch
        {
            "text 0" => ChatServer.Error(400, "This model's maximum context length is 2048 tokens.", "400"),
            "text 1" => Results.Json(new { choices = Array.Empty<int>() }),
            _ => ChatServer.Completion("2", finish: "eos"),
        });

        Judge([.. server.Flags]).Warned("6 answers are missing");

        Assert.Equal(24, Judged.Count(line => line.EndsWith(" 2", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Calls_run_together_up_to_the_limit_and_are_sent_again_after_a_refusal_to_hurry()
    {
        var full = new TaskCompletionSource();
        int open = 0, most = 0, refused = 0;
        await using var server = new ChatServer(async call =>
        {
            int now = Interlocked.Increment(ref open);
            lock (full)
            {
                most = Math.Max(most, now);
                _ = now == 3 && full.TrySetResult();
            }

            await full.Task.WaitAsync(TimeSpan.FromMinutes(2));
            Interlocked.Decrement(ref open);
            return Interlocked.Increment(ref refused) switch
            {
                1 => ChatServer.Error(429, "Rate limit reached.", "rate_limit_exceeded"),
                2 => Results.StatusCode(503),
                _ => Grade(call),
            };
        });

        ToolRun run = Judge([.. server.Flags, "--concurrency", "3", "--json"]).Succeeded();

        Assert.Matches("^[^\n]*gave the status (429|503)\\. Trying again\\.\n$", run.Error);
        Assert.Equal((3, 30, 32, 30), (most, run.Number("asked"), server.Calls.Count, Judged.Length));
    }

    [Fact]
    public async Task A_model_that_takes_no_temperature_is_asked_without_one()
    {
        await using var server = ChatServer.Of(call => call.Body["temperature"] is null
            ? Grade(call)
            : ChatServer.Error(400, "Unsupported value: 'temperature' does not support 0 with this model.", "unsupported_value"));

        Judge([.. server.Flags, "--concurrency", "1"]).SucceededQuietly();

        Assert.Equal((31, 30), (server.Calls.Count, Judged.Length));
    }

    [Theory]
    [InlineData(401, "PREFORD_LLM_KEY")]
    [InlineData(404, "Check the model's name")]
    public async Task A_refusal_ends_the_run_without_the_key_or_a_file(int status, string advice)
    {
        await using var server = ChatServer.Of(_ => ChatServer.Error(status, $"Nothing for {Key}.", "refused"));

        ToolRun run = Judge(server.Flags);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains(advice, Assert.Single(run.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
        Assert.DoesNotContain(Key, run.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(Output) || File.Exists(Journal));
    }

    [Fact]
    public async Task A_model_is_not_asked_about_an_item_without_text_and_sees_the_start_of_a_long_one()
    {
        WriteDocuments(item => item switch { 9 => null, 0 => new string('x', 49) + "😀 and more", _ => $"text {item}" });
        await using var server = ChatServer.Of(_ => "1");

        Judge([.. server.Flags, "--max-chars", "50"]).Warned("no text for 1 of 10 items", "\"d9\"").Warned("first 50", "\"d0\"");

        Assert.Equal(27, server.Calls.Count);
        Assert.Contains(server.Calls, call => call["document"] == new string('x', 49));
    }

    [Fact]
    public async Task Another_criterion_or_another_text_is_asked_anew()
    {
        await using var server = ChatServer.Of(Grade);
        Judge(server.Flags).SucceededQuietly();

        WriteDocuments(item => item == 4 ? "changed 4" : $"text {item}");
        Assert.Equal(3, Judge([.. server.Flags, "--json"]).Number("asked"));
        ToolRun run = Judge([.. server.Flags, "--criterion", "Prefer short texts.", "--json"]).Warned("None of the 33 answers");

        Assert.Equal(30, run.Number("asked"));
        Assert.Contains("Prefer short texts.", server.Calls.Last().System, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_model_sorts_a_plain_list_by_a_criterion()
    {
        string list = Folder.Write("list.txt", "size 1\nsize 2\nsize 3\n");
        await using var server = ChatServer.Of(call => NumberOf(call["left"]) > NumberOf(call["right"]) ? "left" : "right");

        ToolRun run = ToolRun.Of(["sort", list, .. server.Flags, "--criterion", "The largest.", "--journal", Journal]);

        Assert.Equal("size 3\nsize 2\nsize 1\n", run.Succeeded().Output);
    }

    [Fact]
    public async Task A_run_that_is_killed_loses_no_journalled_answer_and_pays_for_none_twice()
    {
        const int Answered = 11, Concurrency = 3;
        var killed = new TaskCompletionSource();
        int calls = 0;
        await using var server = new ChatServer(async call =>
        {
            await (Interlocked.Increment(ref calls) > Answered ? killed.Task : Task.CompletedTask);
            return Grade(call);
        });
        string[] flags = [.. server.Flags, "--per-query", "8", "--concurrency", $"{Concurrency}", "--json"];
        using (var process = new ToolProcess(Folder.Root, ["judge", Runs, "-o", Output, .. Texts, .. flags]))
        {
            await Eventually.HoldsAsync(
                "the answers are in the journal", () => Task.FromResult(calls > Answered && LinesOf(Journal) == 1 + Answered));
            process.Signal("KILL");
            Assert.Equal(137, (await process.Finished()).ExitCode);
        }

        killed.SetResult();
        Assert.False(File.Exists(Output));
        JsonNode[] paid = [.. File.ReadLines(Journal).Skip(1).Select(line => JsonNode.Parse(line)!["grade"]!)];

        ToolRun resumed = Judge(flags).SucceededQuietly();

        Assert.Equal((Answered, Answered, 24 - Answered), (paid.Length, resumed.Number("reused"), resumed.Number("asked")));
        string[] afterKill = Judged;
        File.Delete(Journal);
        Judge(flags).SucceededQuietly();
        Assert.Equal(Judged, afterKill);
    }

    private static object Grade(ChatCall call) => $$"""{"grade": {{NumberOf(call["document"]) % 4}}}""";

    // Another program reads it, since .NET would respect the lock.
    private static int LinesOf(string path)
    {
        using var count = System.Diagnostics.Process.Start(
            new System.Diagnostics.ProcessStartInfo("grep", ["-c", "}$", path]) { RedirectStandardOutput = true })!;
        return int.TryParse(count.StandardOutput.ReadToEnd(), out int lines) ? lines : 0;
    }
}
