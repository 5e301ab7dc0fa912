function pulsebench_host(readsInput)
% Calls a script for Pulsebench, in MATLAB or Octave. HostProcess.java describes the exchange.
% Octave waits for a byte on its input. MATLAB cannot, and looks for the request's file instead.
host = struct('folder', getenv('PULSEBENCH_FOLDER'), 'token', getenv('PULSEBENCH_TOKEN'), 'readsInput', readsInput);
warning('off', 'Octave:function-name-clash');
warning('off', 'backtrace');
addpath(pwd);
reply(host, struct('ready', true));
script = [];
request = receive(host);
while ~isempty(request)
    try
        if isempty(script)
            script = load_script(request, host);
        end
        answer = call(script, request, host);
    catch failure
        answer = explain(failure, request.script);
    end
    reply(host, answer);
    request = receive(host);
end
end

function request = receive(host)
request = [];
file = fullfile(host.folder, 'request.json');
if host.readsInput
    if isempty(fread(stdin, 1, 'uint8'))
        return
    end
else
    waiting = tic;
    while ~isfile(file)
        % The last condition ends a MATLAB whose Pulsebench was killed.
        if isfile(fullfile(host.folder, 'end')) || ~isfolder(host.folder) || toc(waiting) > 900
            return
        end
        pause(min(0.05, 0.001 + toc(waiting) / 20));
    end
end
id = fopen(file, 'r');
bytes = fread(id, Inf, '*uint8')';
fclose(id);
if ~host.readsInput
    delete(file);
end
request = jsondecode(native2unicode(bytes, 'UTF-8'));
end

function reply(host, answer)
id = fopen(fullfile(host.folder, 'reply.json'), 'w');
fwrite(id, unicode2native(jsonencode(answer), 'UTF-8'));
fclose(id);
fprintf('\n%s\n', host.token);
if exist('OCTAVE_VERSION', 'builtin')
    fflush(stdout);
end
end

function script = load_script(request, host)
[folder, name] = fileparts(request.script);
addpath(folder, '-end');
% A name such as my-decay is no function's, and one such as filter is another's.
if ~isvarname(name) || ~strcmp(which(name), request.script)
    name = 'pulsebench_script';
    id = fopen(fullfile(host.folder, 'matlab', [name '.m']), 'w');
    source = fopen(request.script, 'r');
    fwrite(id, fread(source, Inf, '*uint8'));
    fclose(source);
    fclose(id);
    rehash;
end
% A field of a struct cannot be filled on demand, so the trials cross if the code names them.
texts = cellfun(@fileread, cellstr(request.modules), 'UniformOutput', false);
script = struct('name', name, 'usesTrials', ~isempty(regexp([texts{:}], '[.''"]trials\>', 'once')));
end

function answer = call(script, request, host)
shape = request.shape(:)';
id = fopen(request.file, 'r', 'ieee-le');
data.samples = read_array(id, shape);
data.times_ms = read_array(id, [1, shape(end)]);
data.first_usable = read_array(id, [shape(end - 1), 1]) + 1;
data.positions = read_array(id, [shape(end - 1), 3]);
fclose(id);
data.names = cellstr(request.names);
data.rate_hz = request.rateHz;
data.settings = request.settings;
data.trials = [];
if numel(shape) == 3
    data.trials = data.samples;
elseif script.usesTrials
    reply(host, struct('needsTrials', true));
    trials = receive(host);
    id = fopen(trials.file, 'r', 'ieee-le');
    data.trials = read_array(id, [trials.count, shape]);
    fclose(id);
end
findings();
data.note = @(text) findings('notes', text);
data.doubt = @(text) findings('doubts', text);
data.refuse = @(text) error('pulsebench:refusal', '%s', text);

result = feval(script.name, data);

if ~(isnumeric(result) || islogical(result)) || ~isreal(result)
    answer = struct('error', 'It must return real numbers in the shape of data.samples.');
    return
end
answer = findings();
answer.shape = num2cell(size(result));
if isequal(size(result), shape)
    id = fopen(request.file, 'r+', 'ieee-le');
    fwrite(id, permute(full(double(result)), numel(shape):-1:1), 'double');
    fclose(id);
end
end

function array = read_array(id, shape)
% In the file the last index runs fastest.
array = permute(reshape(fread(id, prod(shape), 'double'), fliplr(shape)), numel(shape):-1:1);
end

function taken = findings(level, text)
% Adds a note or a doubt; without arguments, takes all that were added.
persistent added
if isempty(added)
    added = struct('notes', {{}}, 'doubts', {{}});
end
if nargin > 0
    added.(level){end + 1} = char(text);
else
    taken = added;
    added = [];
end
end

function answer = explain(failure, script)
if strcmp(failure.identifier, 'pulsebench:refusal')
    answer = struct('refusal', failure.message);
    return
end
answer = struct('error', regexprep(strtrim(failure.message), '\S*pulsebench_script\.m', strrep(script, '\', '\\')));
lines = {};
for frame = failure.stack(:)'
    if isempty(strfind(frame.file, 'pulsebench_host'))
        file = frame.file;
        if ~isempty(strfind(file, 'pulsebench_script'))
            file = script;
        end
        lines{end + 1} = sprintf('%s, line %d', file, frame.line); %#ok<AGROW>
    end
end
if ~isempty(lines)
    answer.traceback = strjoin(lines, newline);
end
end
