using Microsoft.Extensions.AI;
using Preford.Formats;
using Preford.Judges;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Judges;
using Preford.Tests.Support;

namespace Preford.Tests.Docs;

public sealed class JudgeSnippets
{
    [Fact]
    public async Task A_chat_client_grades_and_a_study_learns_from_it()
    {
        using var folder = new TempFolder();
        await using var server = ChatServer.Of(call => call["document"][^1] % 4);
        var key = new System.ClientModel.ApiKeyCredential("none");
        using IChatClient client = new OpenAI.Chat.ChatClient("gpt-4o", key, new() { Endpoint = new(server.Flags[1]) })
            .AsIChatClient();
        QuerySource runs = RunFiles.Read(Repository.SampleRuns, null, TestContext.Current.CancellationToken).Truncate(1);
        string journalPath = folder.PathOf("journal");
        Func<string, string> queryText = id => id, body = id => id;

#pragma warning disable xUnit1051 // The manual's code takes no token.
        // <snippet>
        using var judge = new JournalledJudge(new ChatJudge(client, "gpt-4o"), journalPath);   // client is any IChatClient
        GradingResult graded = await runs.JudgeAsync(judge, new()
        {
            PerQuery = 30,
            QueryText = id => queryText(id),
            Document = id => new(id, body(id)),
        });
        Study study = runs.Learn(graded.Judgments);
        long tokens = graded.Spent.InputTokens + graded.Spent.OutputTokens;
        // </snippet>
#pragma warning restore xUnit1051

        Assert.Equal(["model:gpt-4o"], graded.Judgments.Judges);
        Assert.Equal(120, study.Queries.Count);
        Assert.Equal(server.Calls.Count * (ChatServer.PromptTokens + ChatServer.CompletionTokens), tokens);
    }
}
