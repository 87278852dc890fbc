namespace Exports.Functions.Jobs;

/// <summary>Names jobs to run because another has ended. They are written in the transaction that ends it, so none is ever lost.</summary>
public interface IJobFollowUps
{
    IEnumerable<NewJob> After(Job ended);
}
