using Preford.Formats;
using Preford.Studies;

if (args is not [string runs, string qrels])
{
    Console.Error.WriteLine("Give a folder or a file of runs, and then the judgments.");
    return 2;
}

Study study = RunFiles.Read(runs).Learn(JudgmentFiles.Read(qrels), new() { Metric = "ndcg@10" });
foreach (var warning in study.Warnings)
{
    Console.Error.WriteLine(warning);
}

Console.WriteLine($"Held-out nDCG@10: {study.HeldOut["learned"].Mean:F4}");
Console.WriteLine($"RRF: {study.HeldOut["rrf"].Mean:F4}");
return 0;
