using Preford;
using Preford.Formats;
using Preford.Studies;

if (args is not [string runs, string qrels])
{
    Console.Error.WriteLine("Give a folder or a file of runs, and then the judgments.");
    return 2;
}

try
{
    Study study = RunFiles.Read(runs).Learn(JudgmentFiles.Read(qrels));
    Console.Error.Write(string.Concat(study.Warnings.Select(warning => $"{warning}\n")));
    Console.WriteLine($"Held-out nDCG@10: {study.HeldOut["learned"].Mean:F4}");
    Console.WriteLine($"RRF: {study.HeldOut["rrf"].Mean:F4}");
    return 0;
}
catch (InvalidInputException fault)
{
    Console.Error.WriteLine(fault.Message);
    return 2;
}
