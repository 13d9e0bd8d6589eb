#include "app/cli/cluster/tile_scheduler.h"

#include "app/cli/cluster/work_item.h"
#include "os/thread.h"

#include <stdlib.h>

typedef struct rank_state {
    int threads; // 0 if it lacks the scene
    int held;    // work items
    bool has_worked;
} rank_state;

struct cluster_tile_scheduler {
    oct_workers *workers;
    oct_tracer *tracer;

    oct_mutex lock;
    oct_condition changed;
    int admitted, all_threads;
    cluster_round round;
    int size, assigned, done; // work items of the round
    rank_state ranks[];       // by rank
};

static oct_tracer *create_tracer(const oct_renderer *renderer) {
    oct_error error;
    oct_tracer *tracer = oct_tracer_create(renderer->workers, renderer->isa, &error);
    if (!tracer)
        cluster_fail(EXIT_FAILURE, &error);
    return tracer;
}

// ---- With the lock held

// While plenty are left, a follower holds spare items, so that no thread waits for a message.
static bool assign_to(cluster_tile_scheduler *self, int rank) {
    rank_state *follower = &self->ranks[rank];
    const bool are_plenty = self->size - self->assigned > 3 * self->all_threads;
    const int spares = are_plenty ? 2 + follower->threads / 2 : 0;
    if (self->assigned >= self->size || follower->held >= follower->threads + spares)
        return false;
    follower->held++;
    cluster_send(rank, cluster_work_item_create(&self->round, self->assigned++));
    return true;
}

// One to each in turn, which spreads a small picture over the most ranks.
static void assign_to_all(cluster_tile_scheduler *self) {
    for (bool has_assigned = true; has_assigned;) {
        has_assigned = false;
        for (int rank = CLUSTER_LEADER + 1; rank < cluster_rank_count(); rank++)
            has_assigned |= assign_to(self, rank);
    }
}

// ---- A round

static void store_result(cluster_tile_scheduler *self, int rank, const cluster_message *done) {
    cluster_work_item_store(&self->round, done);
    oct_mutex_lock(&self->lock);
    self->ranks[rank].has_worked = true;
    if (++self->done == self->size)
        oct_condition_notify(&self->changed);
    oct_mutex_unlock(&self->lock);
}

void cluster_tile_scheduler_collect(cluster_tile_scheduler *self, const cluster_message *done) {
    oct_mutex_lock(&self->lock);
    self->ranks[done->rank].held--;
    assign_to(self, done->rank);
    oct_mutex_unlock(&self->lock);
    store_result(self, done->rank, done);
}

static bool take_item(cluster_tile_scheduler *self, int *index) {
    oct_mutex_lock(&self->lock);
    const bool is_left = self->assigned < self->size;
    *index = self->assigned;
    self->assigned += is_left;
    oct_mutex_unlock(&self->lock);
    return is_left;
}

// Each thread starts with the item of its own number, so the leader has its share however soon the
// followers answer.
static void do_own_items(void *user, int thread, int worker) {
    cluster_tile_scheduler *self = user;
    int index = thread;
    do {
        cluster_message *done = cluster_work_item_do(cluster_work_item_create(&self->round, index),
                                                     self->round.scene, self->tracer, worker);
        store_result(self, CLUSTER_LEADER, done);
        free(done);
    } while (take_item(self, &index));
}

static void run_round(cluster_tile_scheduler *self, cluster_round round) {
    const int size = cluster_round_size(&round), threads = oct_workers_count(self->workers);
    const int own_threads = size < threads ? size : threads;
    oct_mutex_lock(&self->lock);
    self->round = round;
    self->size = size;
    self->assigned = own_threads;
    self->done = 0;
    assign_to_all(self);
    oct_mutex_unlock(&self->lock);

    oct_workers_run(self->workers, own_threads, do_own_items, self);

    oct_mutex_lock(&self->lock);
    while (self->done < size)
        oct_condition_wait(&self->changed, &self->lock);
    oct_mutex_unlock(&self->lock);
}

// ---- The back end

static bool share_pass(void *self, const oct_render_scene *scene, const oct_render_params *params,
                       oct_film *film, int samples, const oct_context *context, oct_error *error) {
    (void)context;
    (void)error;
    if (samples > 0)
        run_round(self, (cluster_round){scene, params, film, .samples = samples});
    return true;
}

static bool share_direct_pass(void *self, const oct_direct_pass_job *job,
                              const oct_context *context, oct_error *error) {
    (void)context;
    (void)error;
    run_round(self, (cluster_round){job->scene, job->params, job->film, .direct = job});
    return true;
}

static void destroy(void *backend) {
    cluster_tile_scheduler *self = backend;
    oct_tracer_destroy(self->tracer);
    free(self);
}

cluster_tile_scheduler *cluster_tile_scheduler_install(oct_renderer *renderer) {
    cluster_tile_scheduler *self =
        calloc(1, sizeof *self + (size_t)cluster_rank_count() * sizeof(rank_state));
    if (!self)
        cluster_fail(EXIT_FAILURE, &(oct_error){"out of memory", OCTRAY_NO_MEMORY});
    self->workers = renderer->workers;
    oct_backend_destroy(&renderer->backend);
    renderer->backend = (oct_backend){.self = self,
                                      .pass = share_pass,
                                      .direct_pass = share_direct_pass,
                                      .destroy = destroy,
                                      .splits_light = true,
                                      .wants_few_passes = true};
    self->tracer = create_tracer(renderer);
    return self;
}

// ---- A scene

void cluster_tile_scheduler_admit(cluster_tile_scheduler *self, int rank, int threads) {
    oct_mutex_lock(&self->lock);
    self->ranks[rank].threads = threads;
    self->all_threads += threads;
    self->admitted++;
    oct_condition_notify(&self->changed);
    oct_mutex_unlock(&self->lock);
}

void cluster_tile_scheduler_open(cluster_tile_scheduler *self) {
    cluster_tile_scheduler_admit(self, CLUSTER_LEADER, oct_workers_count(self->workers));
    oct_mutex_lock(&self->lock);
    while (self->admitted < cluster_rank_count())
        oct_condition_wait(&self->changed, &self->lock);
    oct_mutex_unlock(&self->lock);
}

int cluster_tile_scheduler_count_ranks(cluster_tile_scheduler *self) {
    int count = 0;
    for (int rank = 0; rank < cluster_rank_count(); rank++) {
        count += self->ranks[rank].has_worked;
        self->ranks[rank].has_worked = false;
    }
    return count;
}

void cluster_tile_scheduler_close(cluster_tile_scheduler *self) {
    self->admitted = self->all_threads = 0;
    for (int rank = CLUSTER_LEADER + 1; rank < cluster_rank_count(); rank++)
        for (int thread = 0; thread < self->ranks[rank].threads; thread++)
            cluster_send_copy(rank, CLUSTER_END_TILES, 0, NULL, 0);
}

// ---- A follower

typedef struct follower_state {
    const oct_render_scene *scene;
    oct_tracer *tracer;
} follower_state;

static void do_assigned_items(void *user, int thread, int worker) {
    (void)thread;
    const follower_state *state = user;
    cluster_message *message = cluster_receive();
    for (; message->subject == CLUSTER_WORK_ITEM; message = cluster_receive())
        cluster_send(CLUSTER_LEADER,
                     cluster_work_item_do(message, state->scene, state->tracer, worker));
    free(message);
}

void cluster_do_work_items(const oct_renderer *renderer, const oct_render_scene *scene) {
    follower_state state = {scene, create_tracer(renderer)};
    oct_workers_run(renderer->workers, oct_workers_count(renderer->workers), do_assigned_items,
                    &state);
    oct_tracer_destroy(state.tracer);
}
