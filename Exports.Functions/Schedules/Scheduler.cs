using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Reports;
using Exports.Functions.Storage;

namespace Exports.Functions.Schedules;

public sealed class Scheduler(StateTable state, JobSubmitter submitter, TimeProvider clock, ILogger<Scheduler> logger)
{
    private const string Partition = "schedules";

    public ValueTask<List<Schedule>> ListAsync() => state.ListAsync<Schedule>(Partition).ToListAsync();

    public async Task<Schedule> AddAsync(Schedule schedule)
    {
        schedule = schedule with
        {
            NextRunAt = schedule.OccurrenceAfter(clock.GetUtcNow())
                ?? throw Problem.Invalid("cron names a time that never comes."),
        };
        await state.PutAsync(Partition, schedule.Id, schedule);
        return schedule;
    }

    /// <summary>A pause is meant, unlike downtime, so nothing is caught up after it.</summary>
    public async Task<Schedule> SetPausedAsync(string id, bool paused) =>
        await state.UpdateAsync<Schedule>(Partition, Checked(id), current =>
            current is null || current.Paused == paused
                ? null
                : current with
                {
                    Paused = paused,
                    NextRunAt = paused ? null : current.OccurrenceAfter(clock.GetUtcNow()),
                }
        ) ?? throw Problem.NotFound("schedule");

    public async Task DeleteAsync(string id)
    {
        _ = await state.FindAsync<Schedule>(Partition, Checked(id)) ?? throw Problem.NotFound("schedule");
        await state.DeleteAsync(Partition, id);
    }

    public async Task RunDueAsync()
    {
        foreach (var schedule in (await ListAsync()).Where(schedule => schedule.NextRunAt <= clock.GetUtcNow()))
        {
            try
            {
                await RunAsync(schedule);
            }
            catch (Exception error)
            {
                logger.LogError(error, "Schedule {ScheduleId} could not be started, and stays due", schedule.Id);
            }
        }
    }

    // The job comes first, under a key made from the stored due time. A crash before the schedule moves on, or a second
    // instance, then finds that job again, and moves on only past the occurrences that had come when it was made.
    private async Task RunAsync(Schedule schedule)
    {
        var occurrence = schedule.LatestOccurrence(clock.GetUtcNow());
        var (from, before) = schedule.PeriodAt(occurrence);
        var export = new ExportRequest(
            schedule.Format,
            new JobFilter
            {
                Customer = schedule.Customer,
                From = from,
                Before = before,
            },
            schedule.Name
        )
        {
            PreviousJobId = schedule.LastJobId,
        };
        var job = await submitter.SubmitOnceAsync(
            new NewJob(ExportJob.Kind, export)
            {
                IdempotencyKey = $"schedule/{schedule.Id}/{schedule.NextRunAt!.Value.ToUnixTimeSeconds()}",
                Reference = schedule.Name,
                MailTo = schedule.Recipients,
                IsHeavy = true,
            }
        );
        var ran = schedule.LatestOccurrence(job.CreatedAt < occurrence ? job.CreatedAt : occurrence);
        await state.UpdateAsync<Schedule>(Partition, schedule.Id, current =>
            current?.NextRunAt == schedule.NextRunAt
                ? current with
                {
                    NextRunAt = current.OccurrenceAfter(ran),
                    LastRunAt = ran,
                    LastJobId = job.Id,
                }
                : null
        );
    }

    private static string Checked(string id) => JobId.IsValid(id) ? id : throw Problem.NotFound("schedule");
}
