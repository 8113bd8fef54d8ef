using Preford.Judges;
using Preford.Studies;
using Preford.Tests.Fixtures;
using Preford.Tests.Judges.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Judges;

public sealed class JournalTests : IDisposable
{
    private static readonly QuestionPart Query = new("q1", "red kettle");

    private static readonly (Question Question, Answer Answer)[] Recorded =
    [
        (new(Query, new("a", "A red kettle.", "Kettle")), new() { Grade = 2.5, InputTokens = 90, OutputTokens = 4 }),
        (new(Query, new("b")), new()),
        (new(Query, new("b")) { IsRepeat = true }, new() { IsSkipped = true }),
        (new(Query, new("a"), new("é")), new() { Winner = Winner.Right }),
    ];

    private readonly TempFolder _folder = new();

    private string Path => _folder.PathOf("answers.journal");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_journal_is_written_as_the_newest_fixture()
    {
        string name = FormatVersionTests.Newest("journal");
        string path = System.IO.Path.Combine(FixtureRecipes.EmptyFolder(name), "answers.journal");
        await AskAllAsync(path);

        Assert.Equal(Fixture.Text($"{name}/answers.journal"), File.ReadAllText(path));
    }

    [Fact]
    public async Task A_journal_of_version_1_answers_its_questions()
    {
        File.WriteAllText(Path, Fixture.Text("journal-1/answers.journal"));

        Assert.Equal(0, await AskAllAsync(Path));
    }

    [Fact]
    public async Task A_journal_that_is_cut_anywhere_keeps_its_whole_lines_and_is_mended()
    {
        await AskAllAsync(Path);
        byte[] whole = File.ReadAllBytes(Path);
        foreach (int length in Enumerable.Range(0, whole.Length).Where(at => at % 17 == 0 || whole[at] is 10 or (byte)'}'))
        {
            File.WriteAllBytes(Path, whole[..length]);
            int kept = Math.Max(0, whole[..length].Count(letter => letter == '}') - 1);

            Assert.Equal(Recorded.Length - kept, await AskAllAsync(Path));
            Assert.Equal(whole, File.ReadAllBytes(Path));
        }
    }

    [Theory]
    [InlineData("q1 0 a 1", "not a journal")]
    [InlineData("{\"format\":\"preford-model\",\"version\":1}\n", "not a journal")]
    [InlineData("{\"format\":\"preford-journal\",\"version\":2}\n", "Upgrade")]
    [InlineData("{\"format\":\"preford-journal\",\"version\":1}\noops\n", ":2: \"oops\"")]
    [InlineData("{\"format\":\"preford-journal\",\"version\":1}\n{\"key\":\"k\",\"grade\":\"high\"}\n", ":2: grade is \"high\"")]
    public async Task A_file_that_cannot_be_read_as_a_journal_is_refused_and_left_as_it_is(string text, string phrase)
    {
        File.WriteAllText(Path, text);

        Assert.Contains(phrase, (await Assert.ThrowsAsync<InvalidInputException>(() => AskAllAsync(Path))).Message);
        Assert.Equal(text, File.ReadAllText(Path));
    }

    [Fact]
    public async Task Two_runs_cannot_share_a_journal()
    {
        using var first = new JournalledJudge(new SimulatedJudge(_ => new()), Path);

        Assert.Contains("another process", (await Assert.ThrowsAsync<InvalidInputException>(() => AskAllAsync(Path))).Message);
    }

    /// <summary>Returns how many questions reached the judge.</summary>
    private static async Task<long> AskAllAsync(string path)
    {
        var judge = new SimulatedJudge(question => Recorded.Single(one => one.Question == question).Answer);
        using var journal = new JournalledJudge(judge, path);
        foreach ((Question question, Answer expected) in Recorded)
        {
            Answer answer = await journal.AskAsync(question, TestContext.Current.CancellationToken);
            Assert.Equal((expected.Grade, expected.Winner, expected.IsSkipped), (answer.Grade, answer.Winner, answer.IsSkipped));
        }

        return judge.Asked;
    }
}
