using Inbox;
using Preford.Learning.Online;
using Preford.Rankings;

var now = new DateTimeOffset(2025, 3, 3, 9, 0, 0, TimeSpan.Zero);
Message[] today =
[
    new("1", "Build server", "The nightly build passed", now.AddHours(-1), Words: 12, IsDirect: false),
    new("2", "Calendar", "Planning moved to noon", now.AddHours(-2), Words: 20, IsDirect: false),
    new("3", "Manager", "Can we ship on Friday?", now.AddHours(-4), Words: 90, IsDirect: true),
    new("4", "Colleague", "Notes on your draft", now.AddHours(-6), Words: 150, IsDirect: true),
    new("5", "Newsletter", "This week in databases", now.AddHours(-9), Words: 800, IsDirect: false),
];
Message[] later =
[
    new("6", "Parcel service", "Out for delivery", now.AddHours(-1), Words: 15, IsDirect: false),
    new("7", "Calendar", "Review at three", now.AddHours(-2), Words: 18, IsDirect: false),
    new("8", "Customer", "Is the export fixed?", now.AddHours(-5), Words: 120, IsDirect: true),
];

// Facts about a message. The learner is not told which of them matter, nor in which direction.
Signal<Message>[] signals =
[
    Signal.Category("sender", (Message message) => message.Sender),
    Signal.Number("words", (Message message) => message.Words),
    Signal.Flag("direct", (Message message) => message.IsDirect),
    Signal.Flag("question", (Message message) => message.Subject.EndsWith('?')),
];
var learner = OnlineLearner.Additive(new() { Exploration = 0 });

Show("Other mail, with nothing learned", later);
Show("Today's mail", today);

// Opening a message first does not say that it is urgent, only that it belonged above the others.
const int Days = 20;
for (int day = 0; day < Days; day++)
{
    Impression<Message> shown = learner.Rank(QueryOf(today));
    learner.LearnPairs(shown, shown.Ids.Where(id => id != "3").Select(other => (Winner: "3", Loser: other)));
}

Console.WriteLine($"On {Days} such days, the reader opens the manager's question first.\n");
Show("Today's mail, as it should have been", today);
Show("Other mail", later);

Console.WriteLine("Why the first of those leads:");
foreach (var share in learner.Model.Explain(QueryOf(later))[0].Shares.OrderByDescending(share => share.Score))
{
    Console.WriteLine(FormattableString.Invariant($"  {share.Ranker,-10}{share.Score:F2}"));
}

// The one ranker is the order that a mail program has by default.
Query<Message> QueryOf(Message[] inbox) =>
    new(Ranking.Ordered("newest", inbox.OrderByDescending(message => message.Sent), message => message.Id)) { Signals = signals };

void Show(string title, Message[] inbox)
{
    Console.WriteLine(title);
    foreach ((int place, var hit) in learner.Rank(QueryOf(inbox)).Hits.Index())
    {
        Console.WriteLine($"  {place + 1}. {hit.Item.Sender,-16}{hit.Item.Subject}");
    }

    Console.WriteLine();
}
